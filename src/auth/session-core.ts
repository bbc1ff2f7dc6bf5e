import { computed } from '@preact/signals-core';
import { claimTime, decodeClaims, identityFromToken } from '../iroh/claims.ts';
import { type Connection, connectionKey } from '../iroh/connection.ts';
import { createAuthorizedFetch, currentAccessToken } from './authorized-fetch.ts';
import { createKeeper } from './keeper.ts';
import type { PendingSignIn, SignInOptions } from './pending.ts';
import type { Platform } from './platform.ts';
import { createRateGate } from './rate-gate.ts';
import { createRefresher } from './refresher.ts';
import { beginSignIn, finishSignIn } from './sign-in.ts';
import { signOutMark } from './sign-out-mark.ts';
import type { SessionState } from './state.ts';
import { startUpkeep } from './upkeep.ts';
import { createVault, type Entry } from './vault.ts';

function toState(entry?: Entry): SessionState {
  if (!entry) return { status: 'starting' };
  const { grant, owner, reason = 'none', detail, afterLostReply } = entry;
  if (!grant || !owner) return { status: 'signed-out', reason, detail, afterLostReply };
  const { start } = grant.accessLife;
  return {
    status: 'signed-in',
    owner,
    identity: identityFromToken(grant.accessToken),
    scopes: grant.scopes,
    clockOffset: (claimTime(decodeClaims(grant.accessToken), 'iat') ?? start) - start,
    remembered: !entry.usedAt,
  };
}

const TOUCH_EVERY = 10_000;

/** What a client needs of a session, and the parts that `createSession` builds the rest on. */
export function createSessionCore(platform: Platform, connection: Connection) {
  const key = connectionKey(connection);
  const vault = createVault(platform.store, key, platform.sweepMore);
  const keeper = createKeeper(vault, platform.announce, signOutMark(key));
  const gate = createRateGate(platform.store, key);
  const refresh = createRefresher(platform, keeper, gate, key);
  const upkeep = startUpkeep(keeper, refresh);

  /** Reads storage again: at the start, on focus, and when another tab says so. */
  async function wake() {
    await keeper.sync().catch(() => {});
  }

  const core = {
    connection,
    state: computed(() => toState(keeper.entry.value)),
    /** True while storage refuses a change, which then lives in this tab alone. */
    unsaved: computed(() => keeper.unsaved.value),
    fetch: createAuthorizedFetch(platform.send, connection.irohUrl, keeper, gate, refresh),
    getAccessToken: () => currentAccessToken(keeper, refresh),

    beginSignIn: (options: SignInOptions) => beginSignIn(platform, connection, options),
    finishSignIn: (pending: PendingSignIn, callback: URLSearchParams) =>
      finishSignIn(platform, keeper, pending, callback),

    signOut: keeper.signOut,
    forget: keeper.forget,

    wake,

    backOnline: upkeep.retryNow,

    /** Records that the user is there. A session already past its idle limit ends instead. */
    async touch() {
      const { usedAt, grant } = keeper.latest() ?? {};
      if (!grant || !usedAt || Math.abs(Date.now() - usedAt) < TOUCH_EVERY) return;
      await keeper
        .sync()
        .then(vault.touch)
        .then(keeper.sync)
        .catch(() => {});
    },

    close: upkeep.stop,

    /** Undoes `close`. */
    reopen() {
      upkeep.restart();
      wake();
    },
  };
  return { core, keeper, refresh };
}

export type SessionCore = ReturnType<typeof createSessionCore>['core'];
