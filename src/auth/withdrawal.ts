import { isFailure, statusOf } from '../iroh/errors.ts';
import { withdrawGrant } from '../iroh/grant.ts';
import type { Send } from '../iroh/transport.ts';
import { bearerFetch } from './authorized-fetch.ts';
import type { Session } from './session.ts';

export type Withdrawal =
  | { outcome: 'withdrawn' }
  /** IROH calls the access token revoked, and it cannot be renewed. */
  | { outcome: 'already-gone' }
  /** IROH said no, so the grant stands. */
  | { outcome: 'refused'; status: number }
  /** No answer settles it. The session stands, unless it ended for a reason of its own. */
  | { outcome: 'unconfirmed'; error: unknown };

function outcomeOf(error: unknown): Withdrawal {
  const status = statusOf(error);
  if (status && (isFailure(error, 'rejected') || isFailure(error, 'missing-scope')))
    return { outcome: 'refused', status };
  // `session.fetch` throws this in place of a successful reply that came after the session's end.
  if (isFailure(error, 'signed-out') && error.details.mayBeCarriedOut) return { outcome: 'withdrawn' };
  return { outcome: 'unconfirmed', error };
}

const saysRevoked = (error: unknown) =>
  isFailure(error) && error.details.status === 401 && /revoked/i.test(error.details.code ?? '');

function couldNotRenew(session: Session) {
  const state = session.state.value;
  return state.status === 'signed-out' && ['refused', 'expired'].includes(state.reason);
}

/** Asks IROH to end the grant, and tells what is known of it afterwards. It does not sign out. */
export async function requestWithdrawal(session: Session, send: Send): Promise<Withdrawal> {
  const { irohUrl, clientId } = session.connection;
  const accessToken = session.peekGrant()?.accessToken;
  try {
    await withdrawGrant(session.fetch, clientId);
    return { outcome: 'withdrawn' };
  } catch (error) {
    const first = outcomeOf(error);
    if (first.outcome !== 'unconfirmed' || !accessToken || !couldNotRenew(session)) return first;
  }
  // A refresh is also refused when its token has expired, or a thief has rotated it, and then the grant stands.
  // Only IROH's answer to the last access token tells these from a grant that is gone.
  try {
    await withdrawGrant(bearerFetch(send, irohUrl, accessToken), clientId);
    return { outcome: 'withdrawn' };
  } catch (error) {
    return saysRevoked(error) ? { outcome: 'already-gone' } : { outcome: 'unconfirmed', error };
  }
}
