import { type Connection, connectionKey } from '../iroh/connection.ts';
import { IrohError, isFailure } from '../iroh/errors.ts';
import { readFetchInput } from '../iroh/fetch-input.ts';
import { unlessAborted } from '../iroh/retry.ts';
import { scrubTokens } from '../iroh/secrets.ts';
import { pageLoad, returnAddress, tellRouters } from './address.ts';
import type { Browser } from './browser.ts';
import { clientParts } from './client-parts.ts';
import { createClientState } from './client-state.ts';
import type { IrohClient } from './client-types.ts';
import { lifecycle } from './lifecycle.ts';
import { ownAddress, ownRedirectUri, requireSecureContext, requireTopPage } from './page-checks.ts';
import { createSession } from './session.ts';
import type { SessionCore } from './session-core.ts';
import { storageItem } from './storage-item.ts';

const ACTIVITY = ['pointerdown', 'keydown', 'input', 'wheel'];

function followBrowser(session: SessionCore, browser: Browser, signal: AbortSignal) {
  browser.watch({ readAgain: session.wake, signedOut: session.forget }, signal);
  for (const event of ACTIVITY)
    addEventListener(event, session.touch, { passive: true, capture: true, signal });
  addEventListener('online', session.backOnline, { signal });
}

/** Another bundle's client may have finished the sign-in, and its errors are of its own class. */
const asOwnError = (error: Error & Partial<IrohError>) =>
  isFailure(error)
    ? error
    : new IrohError(error.kind ?? 'sign-in', scrubTokens(error.message), error.details);

/** Makes a session look after itself in a page. */
export function startClient(
  browser: Browser,
  session: SessionCore,
  callbackPage = 'callback.html',
): IrohClient {
  const { connection } = session;
  const redirectUri = ownRedirectUri(callbackPage);
  const { started, failure, state, subscribe } = createClientState(session);
  /** This tab has left for IROH, and has not been signed in since. */
  const departure = storageItem('sessionStorage', `iroh-lens signing in ${connectionKey(connection)}`);
  let listening: AbortController | undefined;

  /** Without an error, a route guard would send the user forward again. */
  function noticeBack() {
    if (!departure.get()) return;
    failure.value ??= new IrohError('sign-in', 'The sign-in was not finished. You can try again.');
  }

  function forgetFailure() {
    departure.clear();
    failure.value = undefined;
  }

  function listen() {
    listening = new AbortController();
    const { signal } = listening;
    followBrowser(session, browser, signal);
    addEventListener('pageshow', ({ persisted }) => persisted && noticeBack(), { signal });
    signal.onabort = session.state.subscribe(({ status }) => status === 'signed-in' && forgetFailure());
  }

  function wakeIfClosed() {
    if (listening) return;
    listen();
    session.reopen();
  }

  async function start() {
    if (pageLoad()?.type === 'back_forward') noticeBack();
    try {
      await browser.claimCallback(session, redirectUri);
    } catch (error) {
      failure.value = asOwnError(error as Error);
      throw failure.value;
    } finally {
      await session.wake();
      started.value = true;
      tellRouters();
      // After the first paint, which it should not hold up.
      setTimeout(browser.sweep, 100);
    }
  }

  const ready = start();
  const settled = ready.catch(() => {});
  listen();
  clientParts.set(ready, { browser, session, redirectUri });

  return {
    ready,
    get state() {
      return state.value;
    },
    get unsaved() {
      return session.unsaved.value;
    },
    get returnTo() {
      return returnAddress();
    },
    subscribe(listener) {
      wakeIfClosed();
      return subscribe(listener);
    },
    async signIn({ returnTo = location.href, remember = true } = {}) {
      wakeIfClosed();
      requireSecureContext('Signing in');
      requireTopPage();
      const options = { redirectUri, returnTo: ownAddress('returnTo', returnTo), remember };
      const address = await session.beginSignIn(options);
      departure.set('true');
      lifecycle().departFor(address);
    },
    async fetch(input, init) {
      wakeIfClosed();
      const { path, options } = await readFetchInput(connection.irohUrl, input, init);
      await unlessAborted(settled, options.signal);
      return session.fetch(path, options);
    },
    getAccessToken() {
      wakeIfClosed();
      return settled.then(session.getAccessToken);
    },
    async signOut() {
      wakeIfClosed();
      requireSecureContext('Signing out');
      await session.signOut();
      await browser.sweep(true);
    },
    close() {
      listening?.abort();
      listening = undefined;
      session.close();
    },
  };
}

/** The app's own pages also get the `session` under the client. */
export function createClient(browser: Browser, connection: Connection, callbackPage?: string) {
  const session = createSession(browser.platform, connection);
  return { client: startClient(browser, session, callbackPage), session };
}
