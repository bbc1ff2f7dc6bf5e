import { type Connection, connectionKey } from '../iroh/connection.ts';
import { IrohError } from '../iroh/errors.ts';
import { grantOf } from './authorized-fetch.ts';
import { openHistory } from './history.ts';
import { createNotes } from './notes.ts';
import type { Platform } from './platform.ts';
import { createSessionCore } from './session-core.ts';

export type { SessionState, SignedIn, SignedOut } from './state.ts';

/** The one owner of a connection's tokens, with what the app's own pages need of it. Call `wake` to start it. */
export function createSession(platform: Platform, connection: Connection) {
  const { core, keeper, refresh } = createSessionCore(platform, connection);
  /** The owner whom this tab last showed as signed in, unless they have signed out here. */
  let shownOwner: string | undefined;
  keeper.entry.subscribe((entry) => {
    if (entry?.grant) shownOwner = entry.owner;
  });

  async function refreshOnRequest(isTrial: boolean) {
    const entry = await keeper.sync();
    // The refresher would end the session, though its access token may still be good.
    if (!grantOf(entry).refreshToken) throw new IrohError('rejected', 'IROH gave no refresh token.');
    grantOf(await refresh(entry, { isTrial }));
  }

  return {
    ...core,
    notes: (owner: string) => createNotes(platform.store, keeper, connectionKey(connection), owner),
    history: (owner: string) =>
      openHistory(platform.store, connectionKey(connection), owner, keeper.latest()?.subject),

    signOut() {
      shownOwner = undefined;
      return core.signOut();
    },

    /** The owner whom this tab showed until another tab signed them out. It can change only when `state` does. */
    signedOutElsewhere: () => (keeper.entry.peek()?.reason === 'signed-out' ? shownOwner : undefined),

    /** With no refresh token, it throws and leaves the session standing. */
    refreshNow: () => refreshOnRequest(false),

    /** Like `refreshNow`, but a refusal too is thrown and leaves the session standing. */
    tryRefresh: () => refreshOnRequest(true),

    /** For code that keeps the tokens from the page, as `disclosure.ts` does. Pages use `fetch`. */
    peekGrant: () => keeper.entry.value?.grant,
  };
}

export type Session = ReturnType<typeof createSession>;
