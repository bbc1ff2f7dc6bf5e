import { isAt, leaveReply, pageLoad } from './address.ts';
import { notStartedHere, type PendingSignIn, takePending, tracePending } from './pending.ts';
import type { Store } from './store.ts';

export { isAt };

/** IROH's reply to a sign-in, and the sign-in that it belongs to. */
export interface Callback {
  query: URLSearchParams;
  pending: PendingSignIn | 'used';
  /** The `connectionKey` of the client that began it. Absent if a tab of 0.2.0 used it. */
  belongsTo?: string;
  inPopup?: boolean;
  /** Set by the first client that takes it up, so that a second one sends no second exchange. */
  finished?: Promise<void>;
}

/** RFC 6749 §4.1.2. A query with less is the app's own. */
function replyIn(address: string) {
  const query = new URL(address).searchParams;
  return query.get('state') && (query.get('code') || query.get('error')) ? query : undefined;
}

/** A router that started first may have dropped the reply from the address. */
export const replyToPage = () => replyIn(location.href) ?? replyIn(pageLoad()?.name ?? location.href);

/**
 * If this page is a callback, takes the code and state out of the address bar and history. The redirect URI
 * is cleared at once. Any other page, where a host may have sent the reply, is left alone unless the state is ours.
 */
export async function takeCallback(store: Store, redirectUri: string): Promise<Callback | undefined> {
  const query = replyToPage();
  if (!query) return undefined;
  const isExpected = isAt(redirectUri) && !!replyIn(location.href);
  if (isExpected) leaveReply();
  const trace = await tracePending(store, query.get('state'));
  if (!trace && isExpected) throw notStartedHere();
  if (!trace) return undefined;
  leaveReply(trace.returnTo);
  return { ...trace, query, pending: await takePending(store, query.get('state')) };
}
