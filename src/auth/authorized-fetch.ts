import { IrohError, isFailure, statusOf } from '../iroh/errors.ts';
import { retrying, unlessAborted } from '../iroh/retry.ts';
import type { IrohFetch, RequestOptions, Send } from '../iroh/transport.ts';
import { inDoubt, isRepeatable, isWrite } from '../iroh/writes.ts';
import { type Grant, hasExpired, needsRefresh } from './grant.ts';
import type { Keeper } from './keeper.ts';
import type { RateGate } from './rate-gate.ts';
import type { Refresh } from './refresher.ts';
import type { Entry } from './vault.ts';

/** Sends `token` to `irohUrl`, and nowhere else. */
export const bearerFetch =
  (send: Send, irohUrl: string, token: string): IrohFetch =>
  (path, options) => {
    const headers = new Headers(options?.headers);
    headers.set('authorization', `Bearer ${token}`);
    // The slash ends the host, whatever the path begins with.
    return send(`${irohUrl}/${path.replace(/^\//, '')}`, { ...options, headers }).catch((error) => {
      throw isFailure(error, 'unavailable') && isWrite(path, options) ? inDoubt(error) : error;
    });
  };

const sessionEnded = () => new IrohError('signed-out', 'The session has ended. Sign in again.');

/** The grant, if `owner` is still the one signed in. */
export function grantOf(entry: Entry | undefined, owner = entry?.owner): Grant {
  if (entry?.grant && entry.owner === owner) return entry.grant;
  throw sessionEnded();
}

const EARLY_REFRESH_WAIT = 2000;

/** While the token is still good, a refresh that is slow or fails does not hold the call up. */
async function refreshAhead(grant: Grant, refreshing: Promise<Entry>) {
  const patience = new Promise((resolve) => setTimeout(resolve, EARLY_REFRESH_WAIT));
  await Promise.race([refreshing.catch(() => {}), patience]);
  if (hasExpired(grant)) await refreshing;
}

/** An access token that is good now, and belongs to the user who asked. */
export async function currentAccessToken(keeper: Keeper, refresh: Refresh): Promise<string> {
  const owner = keeper.latest()?.owner;
  const entry = await keeper.sync();
  const grant = grantOf(entry, owner);
  // With no refresh token, this ends the session.
  if (needsRefresh(grant) || hasExpired(grant)) await refreshAhead(grant, refresh(entry));
  return grantOf(keeper.latest(), entry.owner).accessToken;
}

export function createAuthorizedFetch(
  send: Send,
  irohUrl: string,
  keeper: Keeper,
  gate: RateGate,
  refresh: Refresh,
): IrohFetch {
  async function call(path: string, options: RequestOptions) {
    // A call belongs to the user who made it: it neither goes out nor comes back under another.
    const known = keeper.latest();
    let entry = await keeper.sync();
    const owner = known?.owner ?? entry.owner;
    const ownGrant = (current?: Entry) => grantOf(current, owner);

    async function attempt() {
      await gate.check();
      entry = await keeper.sync();
      options.signal?.throwIfAborted();
      const reply = await gate.watch(bearerFetch(send, irohUrl, ownGrant(entry).accessToken)(path, options));
      const now = keeper.latest();
      if (now?.grant && now.owner === entry.owner) return reply;
      throw isWrite(path, options) ? inDoubt(sessionEnded()) : sessionEnded();
    }
    const mayRetry = (error: unknown) => isRepeatable(path, options) || isFailure(error, 'rate-limited');
    const request = () => (options.once ? attempt() : retrying(attempt, options.signal, mayRetry));

    if (needsRefresh(ownGrant(entry))) await refreshAhead(ownGrant(entry), refresh(entry));
    try {
      return await request();
    } catch (error) {
      if (statusOf(error) !== 401) throw error;
      await refresh(entry);
      return request();
    }
  }

  return (path, options = {}) => unlessAborted(call(path, options), options.signal);
}
