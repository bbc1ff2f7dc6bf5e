import { type PendingSignIn, takePending } from './pending.ts';
import type { Store } from './store.ts';

/** IROH's reply to a sign-in, and the sign-in that it belongs to. */
export interface Callback {
  query: URLSearchParams;
  pending: PendingSignIn | 'used';
  /** Set by the first client that takes it up, so that a second one sends no second exchange. */
  finished?: Promise<void>;
}

/** Some hosts redirect to the name without its extension. */
const pageName = (address: string) => new URL(address).pathname.replace(/\.html$/, '');

export const isAt = (redirectUri: string) => pageName(location.href) === pageName(redirectUri);

/** If this page is a callback, takes the code and state out of the address bar and history at once. */
export async function takeCallback(store: Store, redirectUri: string): Promise<Callback | undefined> {
  const query = new URLSearchParams(location.search);
  if (!isAt(redirectUri) || !['state', 'code', 'error'].some((name) => query.has(name))) return undefined;
  history.replaceState(null, '', location.pathname);
  const pending = await takePending(store, query.get('state'));
  if (pending !== 'used') history.replaceState(null, '', pending.returnTo);
  return { query, pending };
}
