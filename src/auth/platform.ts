import { IrohError } from '../iroh/errors.ts';
import type { Send } from '../iroh/transport.ts';
import type { Store } from './store.ts';

/** What a session needs from its surroundings. */
export interface Platform {
  store: Store;
  send: Send;
  /** Takes a lock shared by all tabs, and gives the function that releases it. */
  lock(name: string): Promise<() => void>;
  /** Tells other tabs to read the store again. It carries no data. */
  announce(): void;
}

/** Longer than one token request may take. */
const LOCK_WAIT = 15_000;

/** The lock is never stolen: its holder may have the only copy of a rotated refresh token. */
export const webLock: Platform['lock'] = (name) =>
  new Promise((resolve, reject) => {
    navigator.locks
      .request(
        name,
        { signal: AbortSignal.timeout(LOCK_WAIT) },
        () => new Promise<void>((release) => resolve(release)),
      )
      .catch(() =>
        reject(
          new IrohError(
            'busy',
            'Another tab is stuck renewing your session. Open or close it, then try again.',
          ),
        ),
      );
  });
