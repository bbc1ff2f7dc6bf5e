import type { Browser } from './browser.ts';
import type { SessionCore } from './session-core.ts';

export interface ClientParts {
  browser: Browser;
  session: SessionCore;
  redirectUri: string;
}

/**
 * What each client is built on, for functions that are exported apart from it. The key is the
 * client's `ready`, which stays the same when a framework copies the client or wraps it in a proxy.
 */
export const clientParts = new WeakMap<Promise<void>, ClientParts>();
