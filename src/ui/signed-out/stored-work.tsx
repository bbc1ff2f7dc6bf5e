import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { historyPrefix, sweepHistories } from '../../auth/history.ts';
import { lifecycle } from '../../auth/lifecycle.ts';
import type { SignedOut } from '../../auth/state.ts';
import { type Connection, connectionKey } from '../../iroh/connection.ts';
import type { App } from '../app.ts';
import { lazy, loadCode } from '../shared/lazy.tsx';

const EraseOffer = lazy(async () => (await loadCode(import('./erase-offer.tsx'))).EraseOffer, null);

/** After these, a user's work waits for their return. */
const WORK_WAITS: SignedOut['reason'][] = ['refused', 'expired', 'corrupt'];

/** Offers to erase what is stored, if anything is. */
export function StoredWork({
  app,
  connection,
  state,
}: {
  app: App;
  connection: Connection;
  state: SignedOut;
}) {
  const hasCases = useSignal(false);
  const key = connectionKey(connection);
  useEffect(
    () =>
      app.storageChanges.subscribe(async () => {
        if (!lifecycle().inForeground()) return;
        const { store } = app.platform;
        // A tab of an earlier release erases no history when it signs out.
        const left = sweepHistories(store, key).then(() => store.keys(historyPrefix(key)));
        hasCases.value = (await left.catch(() => [])).length > 0;
      }),
    [key],
  );
  return (hasCases.value || WORK_WAITS.includes(state.reason)) && <EraseOffer app={app} connection={key} />;
}
