import { computed, signal } from '@preact/signals-core';
import { type Connection, connectionKey } from '../iroh/connection.ts';
import { IrohError } from '../iroh/errors.ts';
import { readFetchInput } from '../iroh/fetch-input.ts';
import { unlessAborted } from '../iroh/retry.ts';
import type { Browser } from './browser.ts';
import type { IrohClient } from './client-types.ts';
import { lifecycle } from './lifecycle.ts';
import { createSession, type Session } from './session.ts';
import type { SessionState } from './state.ts';

const ACTIVITY = ['pointerdown', 'keydown', 'input', 'wheel'];

const STARTING: SessionState = { status: 'starting' };

function ownAddress(name: string, address: string): string {
  const url = URL.canParse(address, location.href) ? new URL(address, location.href) : undefined;
  if (url?.origin === location.origin) return url.href;
  throw new IrohError('setup', `"${name}" must be an address on this page’s origin.`);
}

function followBrowser(session: Session, browser: Browser, signal: AbortSignal) {
  browser.watch({ readAgain: session.wake, signedOut: session.forget }, signal);
  for (const event of ACTIVITY)
    addEventListener(event, session.touch, { passive: true, capture: true, signal });
  addEventListener('online', session.backOnline, { signal });
}

/** A session that looks after itself in a page. The app's own pages also get the `session` under it. */
export function createClient(
  browser: Browser,
  connection: Connection,
  callbackPage = 'callback.html',
): { client: IrohClient; session: Session } {
  const redirectUri = ownAddress('redirectUri', callbackPage);
  const session = createSession(browser.platform, connection);
  const open = new AbortController();
  const started = signal(false);

  // Storage gives an equal state anew at every reading, which is no news to a subscriber.
  let shown = STARTING;
  const state = computed(() => {
    const current = started.value ? session.state.value : STARTING;
    if (JSON.stringify(current) !== JSON.stringify(shown)) shown = current;
    return shown;
  });
  const news = computed(() => ({ state: state.value, unsaved: session.unsaved.value }));

  async function start() {
    const callback = await browser.callback(redirectUri);
    if (callback?.pending === 'used') {
      await session.wake();
      if (session.state.value.status === 'signed-in') return;
      throw new IrohError('signed-out', 'That sign-in link has been used. Please start again.');
    }
    if (callback && connectionKey(callback.pending.connection) === connectionKey(connection)) {
      callback.finished ??= session.finishSignIn(callback.pending, callback.query);
      await callback.finished;
    }
  }

  const ready = start().finally(async () => {
    await session.wake();
    started.value = true;
    // After the first paint, which it should not hold up.
    setTimeout(browser.sweep, 100);
  });
  const settled = ready.catch(() => {});
  followBrowser(session, browser, open.signal);

  const client: IrohClient = {
    ready,
    get state() {
      return state.value;
    },
    get unsaved() {
      return session.unsaved.value;
    },
    subscribe(listener) {
      const atFirst = news.peek();
      return news.subscribe((latest) => {
        // Later, so that a listener that throws cannot break into the session's own work.
        if (latest !== atFirst) queueMicrotask(() => listener(latest.state));
      });
    },
    async signIn({ returnTo = location.href, remember = true } = {}) {
      if (!isSecureContext) {
        throw new IrohError('sign-in', 'Signing in needs a secure context. Open this page over HTTPS.');
      }
      const options = { redirectUri, returnTo: ownAddress('returnTo', returnTo), remember };
      lifecycle().departFor(await session.beginSignIn(options));
    },
    async fetch(input, init) {
      const { path, options } = await readFetchInput(connection.irohUrl, input, init);
      await unlessAborted(settled, options.signal);
      return session.fetch(path, options);
    },
    getAccessToken: () => settled.then(session.getAccessToken),
    async signOut() {
      await session.signOut();
      await browser.sweep(true);
    },
    close() {
      open.abort();
      session.close();
    },
  };
  return { client, session };
}
