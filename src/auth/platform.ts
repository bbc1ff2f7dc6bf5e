import { IrohError } from '../iroh/errors.ts';
import type { Send } from '../iroh/transport.ts';
import { lifecycle } from './lifecycle.ts';
import type { Store } from './store.ts';

/** What a session needs from its surroundings. */
export interface Platform {
  store: Store;
  send: Send;
  /** Takes a lock shared by all tabs, and gives the function that releases it. */
  lock(name: string, options?: { steal: boolean }): Promise<() => void>;
  /** Tells other tabs to read the store again. It names the owner who has signed out, if one has, and never a token. */
  announce(signedOut?: string): void;
  /** Erases the app's other records that no live session owns. It runs whenever the notes are swept. */
  sweepMore?(store: Store, connection: string): Promise<void>;
}

const LOCK_WAIT = 20_000;

/** Tabs of every release refresh under this name. */
export const refreshLock = (connection: string) => `iroh-lens refresh ${connection}`;

/** Tabs that froze while waiting get the lock in turn, so it is taken from each of them too. */
async function steal(name: string) {
  const { held = [], pending = [] } = await navigator.locks.query();
  for (const claim of [...held, ...pending]) {
    if (claim.name === name) await navigator.locks.request(name, { steal: true }, () => {});
  }
  return () => {};
}

/** Steal only a lock whose tokens have been replaced: its holder may have the only copy of a rotated one. */
export const webLock: Platform['lock'] = async (name, options) => {
  const leaving = await lifecycle().present();
  if (options?.steal) return steal(name);
  return new Promise((granted, refused) => {
    const hold = () =>
      new Promise<void>((resolve) => {
        function release() {
          leaving.removeEventListener('abort', release);
          resolve();
        }
        leaving.addEventListener('abort', release);
        granted(release);
      });
    const signal = AbortSignal.any([leaving, AbortSignal.timeout(LOCK_WAIT)]);
    navigator.locks.request(name, { signal }, hold).catch(() => {
      refused(
        new IrohError(
          'busy',
          'Another tab is stuck renewing your session. Open or close it, then try again.',
        ),
      );
    });
  });
};
