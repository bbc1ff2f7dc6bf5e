import { signal } from '@preact/signals';
import type { ComponentChildren, FunctionComponent } from 'preact';
import { useEffect } from 'preact/hooks';
import { AT_RISK } from '../../investigation/draft.ts';
import { IrohError } from '../../iroh/errors.ts';
import { useAction } from './action.ts';
import { Alert } from './alert.tsx';
import { notice } from './notice.ts';
import { tabStorage } from './web-storage.ts';

const justReloaded = () => Math.abs(Date.now() - Number(tabStorage.get('reloaded') ?? 0)) < 10_000;

if (justReloaded()) notice.value = 'IROH Lens was reloaded to get its newest version. Your draft was kept.';

/**
 * A new deployment removes old chunks, and a browser may remember a failed import. One reload fixes both,
 * and the draft survives it. A file that is being opened does not, so then it takes a new deployment.
 */
export async function recoverFromMissingCode({ reloadLosesWork = false } = {}): Promise<never> {
  const page = await fetch(location.pathname, { cache: 'reload' }).then(
    (reply) => (reply.ok ? reply.text() : ''),
    () => '',
  );
  const ownScript = document.querySelector('script')?.getAttribute('src') ?? '';
  const isWorthIt = page && !(reloadLosesWork && page.includes(ownScript));
  if (
    isWorthIt &&
    !justReloaded() &&
    !tabStorage.get(AT_RISK) &&
    tabStorage.set('reloaded', String(Date.now()))
  ) {
    location.reload();
    await new Promise(() => {});
  }
  const cause = page ? '' : ', since the site cannot be reached';
  throw new IrohError(
    'unavailable',
    `A part of the app could not be loaded${cause}. Check your network, then reload the page.`,
  );
}

export const loadCode = <T,>(module: Promise<T>) => module.catch(() => recoverFromMissingCode());

/** A component whose code is fetched when it is first shown. `load` should go through `loadCode`. */
export function lazy<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
  meanwhile: ComponentChildren = <p class="quiet">Loading…</p>,
) {
  const loaded = signal<FunctionComponent<Props>>();
  return (props: Props) => {
    const loading = useAction();
    useEffect(() => {
      loading.run(async () => {
        loaded.value ??= await load();
      });
    }, []);
    const Loaded = loaded.value;
    const { error } = loading.state.value;
    if (Loaded) return <Loaded {...props} />;
    return error ? <Alert error={error} /> : meanwhile;
  };
}
