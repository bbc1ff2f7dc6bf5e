import { renewalTime } from './grant.ts';
import { IDLE_LIMIT, type Keeper } from './keeper.ts';
import { lifecycle } from './lifecycle.ts';
import type { Refresh } from './refresher.ts';
import type { Entry } from './vault.ts';

/** Timers stand still while a laptop sleeps, so the clock is looked at this often. Looking sends nothing. */
const LOOK_EVERY = 30_000;

/** A hidden page holds a due renewal back for this share of the token's life, and then only acts to save the session. */
const HIDDEN_DELAY = 0.2;

/** The only things an idle tab does: renew a limited refresh token, and end an unused session. */
export function startUpkeep(keeper: Keeper, refresh: Refresh) {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let revision: string | undefined;
  /** The renewal time on the monotonic clock too, which cannot be set back. */
  let deadline = Infinity;
  let notBefore = 0;
  let failures = 0;

  function plan() {
    clearTimeout(timer);
    const entry = keeper.entry.peek();
    if (!entry?.owner) return;
    const inForeground = lifecycle().inForeground();
    const untilIdle = inForeground ? (entry.usedAt ?? Infinity) + IDLE_LIMIT - Date.now() : Infinity;
    const untilRenewal = timeToRenewal(entry, inForeground);
    if (untilIdle <= 0) keeper.sync().catch(() => {});
    else if (untilRenewal <= 0) {
      // Set beforehand, as if it will fail: success brings a new revision, which clears it.
      notBefore = performance.now() + Math.min(5000 * 2 ** failures++, 15 * 60_000);
      refresh(entry).catch(() => {});
    }
    timer = setTimeout(plan, Math.max(Math.min(untilRenewal, untilIdle, LOOK_EVERY), 250));
  }

  function timeToRenewal({ grant, ...entry }: Entry, inForeground: boolean): number {
    if (!grant) return Infinity;
    const renewAt = renewalTime(grant);
    if (revision !== entry.revision) {
      revision = entry.revision;
      deadline = performance.now() + renewAt - Math.max(Date.now(), grant.accessLife.start);
      notBefore = failures = 0;
    }
    const { start = 0, length = 0 } = grant.refreshLife ?? {};
    const isLastChance = renewAt > start + length * (1 - HIDDEN_DELAY);
    const delay = inForeground || isLastChance ? 0 : length * HIDDEN_DELAY;
    const due = Math.min(renewAt - Date.now(), deadline - performance.now()) + delay;
    return Math.max(due, notBefore - performance.now());
  }

  let unsubscribe = keeper.entry.subscribe(plan);
  return {
    retryNow() {
      notBefore = 0;
      plan();
    },
    stop() {
      unsubscribe();
      clearTimeout(timer);
    },
    restart() {
      unsubscribe();
      unsubscribe = keeper.entry.subscribe(plan);
    },
  };
}
