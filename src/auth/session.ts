import { computed } from '@preact/signals-core';
import { claimTime, decodeClaims, type Identity, identityFromToken } from '../iroh/claims.ts';
import { type Connection, connectionKey } from '../iroh/connection.ts';
import { createAuthorizedFetch, grantOf } from './authorized-fetch.ts';
import { createKeeper } from './keeper.ts';
import { createNotes } from './notes.ts';
import type { PendingSignIn, SignInOptions } from './pending.ts';
import type { Platform } from './platform.ts';
import { createRateGate } from './rate-gate.ts';
import { createRefresher } from './refresher.ts';
import { beginSignIn, finishSignIn } from './sign-in.ts';
import { startUpkeep } from './upkeep.ts';
import { createVault, type EndReason, type Entry } from './vault.ts';

export interface SignedIn {
  status: 'signed-in';
  /** Changes when another user signs in, or the same one after a sign-out. Key a user's data by it. */
  owner: string;
  identity: Identity;
  /** As the token reply gave them, not as the JWT claims them. */
  scopes: string[];
  /** IROH's clock minus the local one, in milliseconds; 0 if unknown. */
  clockOffset: number;
  /** False when the session ends after 30 minutes without use. */
  remembered: boolean;
}

export interface SignedOut {
  status: 'signed-out';
  reason: EndReason;
  detail?: string;
}

export type SessionState = { status: 'starting' } | SignedOut | SignedIn;

function toState(entry?: Entry): SessionState {
  if (!entry) return { status: 'starting' };
  const { grant, owner, reason = 'none', detail } = entry;
  if (!grant || !owner) return { status: 'signed-out', reason, detail };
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

/** The one owner of a connection's tokens. Call `wake` to start it. */
export function createSession(platform: Platform, connection: Connection) {
  const key = connectionKey(connection);
  const vault = createVault(platform.store, key);
  const keeper = createKeeper(vault, platform.announce);
  const gate = createRateGate(platform.store, key);
  const refresh = createRefresher(platform, keeper, gate, key);
  const upkeep = startUpkeep(keeper, refresh);

  return {
    connection,
    state: computed(() => toState(keeper.entry.value)),
    /** True while storage refuses a change, which then lives in this tab alone. */
    unsaved: computed(() => keeper.unsaved.value),
    fetch: createAuthorizedFetch(platform.send, connection.irohUrl, keeper, gate, refresh),
    notes: (owner: string) => createNotes(platform.store, keeper, key, owner),

    beginSignIn: (options: SignInOptions) => beginSignIn(platform, connection, options),
    finishSignIn: (pending: PendingSignIn, callback: URLSearchParams) =>
      finishSignIn(platform, keeper, pending, callback),

    signOut: keeper.signOut,

    async refreshNow() {
      grantOf(await refresh(await keeper.sync()));
    },

    /** Reads storage again: at the start, on focus, and when another tab says so. */
    async wake() {
      await keeper.sync().catch(() => {});
    },

    backOnline: upkeep.retryNow,

    /** Records that the user is there. A session already past its idle limit ends instead. */
    async touch() {
      const usedAt = keeper.latest()?.usedAt;
      if (!usedAt || Math.abs(Date.now() - usedAt) < TOUCH_EVERY) return;
      await keeper
        .sync()
        .then(vault.touch)
        .then(keeper.sync)
        .catch(() => {});
    },

    /** For `disclosure.ts` alone; pages use `fetch`. */
    peekGrant: () => keeper.entry.value?.grant,

    close: upkeep.stop,
  };
}

export type Session = ReturnType<typeof createSession>;
