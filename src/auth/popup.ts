// The opener's side of a sign-in by popup. An identity provider's Cross-Origin-Opener-Policy cuts the two windows
// apart, after which `window.opener` is null and `popup.closed` is true. So the popup finishes the sign-in itself,
// and this page learns of it through storage.

import { IrohError } from '../iroh/errors.ts';
import { unlessAborted } from '../iroh/retry.ts';
import { type ClientParts, clientParts } from './client-parts.ts';
import type { Client, PopupSignInOptions } from './client-types.ts';
import { requireSecureContext } from './page-checks.ts';
import { PENDING_LIFETIME, takePending } from './pending.ts';
import { outcomeKey, type PopupOutcome } from './popup-callback.ts';
import { fieldsOf } from './store.ts';

const DEFAULT_TIMEOUT = 300_000;
const WIDTH = 520;
const HEIGHT = 700;

function partsOf(client: Client): ClientParts {
  const parts = clientParts.get(client?.ready);
  if (parts) return parts;
  throw new IrohError(
    'setup',
    'signInWithPopup takes a client that createClient made in a browser page, from the same copy of iroh-lens.',
  );
}

/** In another site's frame, browsers give this page other storage than its popup gets. */
function requireOwnTopPage() {
  try {
    if (window.top?.location.origin === location.origin) return;
  } catch {
    // Another origin's address cannot be read.
  }
  throw new IrohError(
    'sign-in',
    'Signing in does not work in another site’s frame. Open this page in a tab of its own.',
  );
}

/** It opens blank: browsers allow a popup only during a click, and its address takes a request to make. */
function openPopup(): Window {
  const left = window.screenX + (window.outerWidth - WIDTH) / 2;
  const top = window.screenY + (window.outerHeight - HEIGHT) / 2;
  const place = `width=${WIDTH},height=${HEIGHT},left=${Math.round(left)},top=${Math.round(top)}`;
  const popup = window.open('about:blank', '_blank', `popup,${place}`);
  if (popup) return popup;
  throw new IrohError(
    'sign-in',
    'The browser blocked the sign-in popup. Allow popups for this site, then try again.',
    { code: 'popup_blocked' },
  );
}

const cancelled = () =>
  new IrohError('sign-in', 'The sign-in was cancelled (aborted).', { code: 'popup_aborted' });

const timedOut = () =>
  new IrohError('sign-in', 'The sign-in timed out; its popup may have been closed. You can try again.', {
    code: 'popup_timeout',
  });

const stateIn = (address: string) => new URL(address).searchParams.get('state');

/** A page that was suspended misses the popup's message, so it also looks when it is back in view. */
function outcomeOf({ browser }: ClientParts, state: string | null, signal: AbortSignal) {
  return new Promise<Partial<PopupOutcome>>((resolve, reject) => {
    async function read() {
      const outcome = fieldsOf<PopupOutcome>(await browser.platform.store.get(outcomeKey(state)));
      if (outcome.createdAt) resolve(outcome);
    }
    const channel = new BroadcastChannel(outcomeKey(state));
    channel.onmessage = () => read().catch(reject);
    signal.addEventListener('abort', () => channel.close());
    browser.watch({ readAgain: () => read().catch(() => {}), signedOut() {} }, signal);
  });
}

/** Resolves when someone signs in by any other way, such as a second popup or another tab. */
function nextSignIn(client: Client, signal: AbortSignal) {
  return new Promise<void>((resolve) => {
    let before = client.state.status;
    const unsubscribe = client.subscribe(({ status }) => {
      if (before === 'signed-out' && status === 'signed-in') resolve();
      before = status;
    });
    signal.addEventListener('abort', unsubscribe);
  });
}

/** Sends the popup to IROH, and settles as the sign-in there does. */
async function followPopup(client: Client, popup: Window, address: string, signal: AbortSignal) {
  const parts = partsOf(client);
  const outcome = outcomeOf(parts, stateIn(address), signal);
  popup.location.replace(address);
  const { error } = await outcome;
  if (error) throw new IrohError(error.kind, error.message, error.details);
  await client.ready.catch(() => {});
  await parts.session.wake();
  if (client.state.status === 'signed-in') return;
  throw new IrohError('sign-in', 'You were signed out while the sign-in was finishing. You can try again.');
}

/** Keeps a popup that cannot be closed from signing in later. False if it has its reply already. */
async function endPending({ browser }: ClientParts, address: string): Promise<boolean> {
  const pending = await takePending(browser.platform.store, stateIn(address)).catch(() => undefined);
  return pending !== 'used';
}

/**
 * Signs in without leaving the page. Call it straight from a click, or the browser blocks the popup.
 * Resolves once `client.state` is signed in. Rejects with an `IrohError`, whose `details.code` is `popup_blocked`,
 * `popup_timeout` or `popup_aborted` if the cause was on this side.
 */
export async function signInWithPopup(client: Client, options?: PopupSignInOptions): Promise<void> {
  const { remember = true, timeout = DEFAULT_TIMEOUT, signal } = options ?? {};
  const parts = partsOf(client);
  if (!(timeout > 0)) throw new IrohError('setup', '"timeout" must be a number of milliseconds above 0.');
  if (signal && !signal.addEventListener)
    throw new IrohError('setup', '"signal" must be an AbortSignal, such as controller.signal.');
  requireSecureContext('Signing in');
  requireOwnTopPage();
  if (signal?.aborted) throw cancelled();

  const popup = openPopup();
  const attempt = new AbortController();
  const timer = setTimeout(() => attempt.abort(timedOut()), Math.min(timeout, PENDING_LIFETIME));
  signal?.addEventListener('abort', () => attempt.abort(cancelled()), { signal: attempt.signal });
  const signedInElsewhere = nextSignIn(client, attempt.signal);
  const request = { redirectUri: parts.redirectUri, returnTo: location.href, remember, inPopup: true };
  let address: string | undefined;
  try {
    address = await unlessAborted(parts.session.beginSignIn(request), attempt.signal);
    const signedInThere = followPopup(client, popup, address, attempt.signal);
    await unlessAborted(Promise.race([signedInThere, signedInElsewhere]), attempt.signal);
    // A popup that has its reply closes itself, once it has stored all of it.
    if (await endPending(parts, address)) popup.close();
  } catch (error) {
    popup.close();
    if (address) await endPending(parts, address);
    throw error;
  } finally {
    clearTimeout(timer);
    attempt.abort();
  }
}
