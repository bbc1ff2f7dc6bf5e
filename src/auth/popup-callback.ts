// The popup's side of `signInWithPopup`. Every client has it, since the callback page need not import that function.

import type { IrohError } from '../iroh/errors.ts';
import { PENDING_PREFIX } from './pending.ts';
import type { SessionCore } from './session-core.ts';
import { putRecord, type Store } from './store.ts';

/** How a sign-in ended in its popup. */
export interface PopupOutcome {
  createdAt: number;
  error?: Pick<IrohError, 'kind' | 'message' | 'details'>;
}

/** Names the outcome's record, which expires with the pending sign-ins, and the channel that announces it. */
export const outcomeKey = (state: string | null) => `${PENDING_PREFIX}outcome ${state}`;

/** Never settles if the window closes, so that the page's own code does not go on to navigate. */
export async function closePopup() {
  window.close();
  if (window.closed) await new Promise(() => {});
}

/** Stores how `signIn` ended, tells the page that opened this popup, and closes it. */
export async function reportAndClose(
  store: Store,
  session: SessionCore,
  state: string | null,
  signIn: Promise<void>,
) {
  const error = await signIn.catch(({ kind, message, details }: IrohError) => ({ kind, message, details }));
  // The tokens are in this window alone until storage takes them.
  if (session.unsaved.value) return;
  await putRecord(store, outcomeKey(state), { createdAt: Date.now(), error });
  new BroadcastChannel(outcomeKey(state)).postMessage({});
  await closePopup();
}
