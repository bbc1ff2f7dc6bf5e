import { type Connection, connectionKey } from '../iroh/connection.ts';
import { grantOf } from './authorized-fetch.ts';
import { openHistory } from './history.ts';
import { createNotes } from './notes.ts';
import type { Platform } from './platform.ts';
import { createSessionCore } from './session-core.ts';

export type { SessionState, SignedIn, SignedOut } from './state.ts';

/** The one owner of a connection's tokens, with what the app's own pages need of it. Call `wake` to start it. */
export function createSession(platform: Platform, connection: Connection) {
  const { core, keeper, refresh } = createSessionCore(platform, connection);
  return {
    ...core,
    notes: (owner: string) => createNotes(platform.store, keeper, connectionKey(connection), owner),
    history: (owner: string) =>
      openHistory(platform.store, connectionKey(connection), owner, keeper.latest()?.subject),

    async refreshNow() {
      grantOf(await refresh(await keeper.sync()));
    },

    /** Like `refreshNow`, but a refusal is thrown and leaves the session standing. */
    async tryRefresh() {
      grantOf(await refresh(await keeper.sync(), { isTrial: true }));
    },

    /** For `disclosure.ts` alone; pages use `fetch`. */
    peekGrant: () => keeper.entry.value?.grant,
  };
}

export type Session = ReturnType<typeof createSession>;
