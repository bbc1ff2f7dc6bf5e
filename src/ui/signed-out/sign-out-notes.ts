// What a sign-out leaves to be said in other tabs, or after a reload.

import type { Session } from '../../auth/session.ts';
import { type Connection, connectionKey } from '../../iroh/connection.ts';
import { deviceStorage } from '../shared/web-storage.ts';

/** Holds the id of the last session that ended in a withdrawal. */
export const WITHDRAWN = 'withdrawn';

/**
 * Holds the warning that a withdrawal was refused or not confirmed, until the next sign-in. It is stored in words,
 * so that the signed-out page can show it offline, without the Session page's script.
 */
export const warningKey = (connection: Connection) => `withdrawal ${connectionKey(connection)}`;

/** Says why, if another tab ended the session that this one showed. */
export function otherTabNote(session?: Session): string | undefined {
  const sessionId = session?.signedOutElsewhere();
  if (!sessionId) return undefined;
  return deviceStorage.get(WITHDRAWN) === sessionId
    ? 'Access was withdrawn in another tab.'
    : 'You were signed out in another tab.';
}
