import { signal } from '@preact/signals';
import type { FunctionComponent } from 'preact';
import { useEffect } from 'preact/hooks';
import { IrohError } from '../../iroh/errors.ts';
import { useAction } from './action.ts';
import { Alert } from './alert.tsx';
import { notice } from './notice.ts';
import { tabStorage } from './web-storage.ts';

const justReloaded = () => Math.abs(Date.now() - Number(tabStorage.get('reloaded') ?? 0)) < 10_000;

if (justReloaded()) notice.value = 'IROH Lens was reloaded to get its newest version. Your draft was kept.';

/** A new deployment removes old chunks. If the site answers, one reload brings the new ones; the draft survives it. */
export async function recoverFromMissingCode(): Promise<never> {
  const siteAnswers = await fetch(location.pathname, { cache: 'reload' }).then(
    ({ ok }) => ok,
    () => false,
  );
  const mayReload = siteAnswers && !justReloaded() && !tabStorage.get('draft at risk');
  if (mayReload && tabStorage.set('reloaded', String(Date.now()))) {
    location.reload();
    await new Promise(() => {});
  }
  throw new IrohError(
    'unavailable',
    'A part of the app could not be loaded. Check your network, then reload the page.',
  );
}

export const loadCode = <T,>(module: Promise<T>) => module.catch(recoverFromMissingCode);

/** A component whose code is fetched when it is first shown. `load` should go through `loadCode`. */
export function lazy<Props extends object>(load: () => Promise<FunctionComponent<Props>>) {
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
    return error ? <Alert error={error} /> : <p class="quiet">Loading…</p>;
  };
}
