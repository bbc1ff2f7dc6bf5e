import { isFailure, unavailable } from '../iroh/errors.ts';
import { retrying } from '../iroh/retry.ts';
import { applyReply } from './grant.ts';
import type { Keeper } from './keeper.ts';
import { type Platform, refreshLock } from './platform.ts';
import { createRateGate, type RateGate } from './rate-gate.ts';
import { gotNoReply, isRefusal, requestRefresh } from './token-endpoint.ts';
import type { Entry } from './vault.ts';

/** Replaces the tokens of `seen`, unless someone already has. It takes no signal: a sent refresh must be heard out. */
export type Refresh = (seen: Entry, options?: { isTrial: boolean }) => Promise<Entry>;

export function createRefresher(
  platform: Platform,
  keeper: Keeper,
  gate: RateGate,
  connection: string,
): Refresh {
  let running: Promise<Entry> | undefined;
  let release: (() => void) | undefined;
  let working = false;
  let lostReply = false;
  // Its own gate, so that a 429 here does not stop calls whose token is still good.
  const tokenGate = createRateGate(platform.store, `${connection} token`);

  // While new tokens are unsaved, the stored refresh token is spent: the lock keeps other tabs from sending it.
  function releaseIfSaved() {
    if (working || keeper.unsaved.peek()) return;
    release?.();
    release = undefined;
  }
  keeper.unsaved.subscribe(releaseIfSaved);

  async function refreshUnderLock(seen: Entry, isTrial?: boolean): Promise<Entry> {
    await Promise.all([gate.check(), tokenGate.check()]);
    const entry = await keeper.sync();
    const { grant, owner, subject, usedAt } = entry;
    if (!grant || entry.revision !== seen.revision) return entry;
    // The owner stays, so that their work waits for them, but no longer than the idle limit allows.
    const ended = { owner, subject, usedAt, endedAt: Date.now() };
    if (!grant.refreshToken) return keeper.replace(entry, { ...ended, reason: 'expired' });
    try {
      const reply = await tokenGate.watch(requestRefresh(platform.send, grant.endpoint, grant.refreshToken));
      return await keeper.replace(entry, { ...entry, grant: applyReply(grant, reply) });
    } catch (error) {
      if (isRefusal(error)) {
        if (isTrial) throw error;
        const why = { detail: error.details.reason, afterLostReply: lostReply || undefined };
        return keeper.replace(entry, { ...ended, ...why, reason: 'refused' });
      }
      if (gotNoReply(error)) lostReply = true;
      // Anything short of a refusal leaves the grant standing.
      throw isFailure(error, 'rejected')
        ? unavailable(`The session could not be renewed (HTTP ${error.details.status}).`)
        : error;
    }
  }

  // The lock is taken per attempt, so that a back-off here does not hold up other tabs.
  async function attempt(seen: Entry, isTrial?: boolean) {
    working = true;
    try {
      release ??= await platform.lock(refreshLock(connection));
      return await refreshUnderLock(seen, isTrial);
    } finally {
      working = false;
      releaseIfSaved();
    }
  }

  return async function refresh(seen, options): Promise<Entry> {
    running ??= retrying(() => attempt(seen, options?.isTrial)).finally(() => {
      running = undefined;
      lostReply = false;
    });
    const entry = await running;
    // The run that this call joined was for older tokens, and only caught up with `seen`.
    return entry.grant && entry.revision === seen.revision ? refresh(seen, options) : entry;
  };
}
