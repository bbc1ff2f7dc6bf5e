import { connectionKey } from '../iroh/connection.ts';
import { IrohError } from '../iroh/errors.ts';
import { asObject, parseJson } from '../iroh/json.ts';
import { type Callback, replyToPage, takeCallback } from './callback.ts';
import { pageWide } from './page-wide.ts';
import type { PendingSignIn } from './pending.ts';
import { closePopup, reportAndClose } from './popup-callback.ts';
import type { SessionCore } from './session-core.ts';
import { storageItem } from './storage-item.ts';
import type { Store } from './store.ts';

const CODE_LIVES = 10 * 60_000;

/** Holds a page's callback until the client that it belongs to comes for it: from any bundle, or on a later page. */
export function openCallbackDesk(store: Store, database: string) {
  const page = pageWide<{ callback: Promise<Callback | undefined> }>(database);
  const unclaimed = storageItem('sessionStorage', `${database} unclaimed`);

  function keep(callback: Callback) {
    // One that was kept before brings its own time.
    unclaimed.set(JSON.stringify({ keptAt: Date.now(), ...callback, query: String(callback.query) }));
  }

  function readKept(): Callback | undefined {
    const kept = asObject(parseJson(unclaimed.get() ?? ''));
    if (Date.now() - Number(kept.keptAt) < CODE_LIVES) {
      return { ...(kept as unknown as Callback), query: new URLSearchParams(String(kept.query)) };
    }
    unclaimed.clear();
    return undefined;
  }

  function find(redirectUri: string) {
    if (!replyToPage() && !readKept()) return page.callback;
    const take = async () => (await takeCallback(store, redirectUri)) ?? readKept();
    page.callback = page.callback?.then((taken) => taken ?? take()) ?? take();
    return page.callback;
  }

  async function finish(session: SessionCore, pending: PendingSignIn, query: URLSearchParams) {
    const signIn = session.finishSignIn(pending, query).finally(unclaimed.clear);
    // A popup that cannot report or close goes on as any callback page does.
    if (pending.inPopup) await reportAndClose(store, session, query.get('state'), signIn).catch(() => {});
    return signIn;
  }

  /** Finishes the sign-in if it is this session's. Rejects if it is, and has failed. */
  async function claim(session: SessionCore, redirectUri: string) {
    const callback = await find(redirectUri);
    if (!callback) return;
    const { pending, query, belongsTo } = callback;
    const isOwn = !belongsTo || belongsTo === connectionKey(session.connection);
    if (pending !== 'used' && isOwn) {
      callback.finished ??= finish(session, pending, query);
      return callback.finished;
    }
    // This also gives the clients that were made along with this one their turn.
    await session.wake();
    if (pending === 'used') {
      if (callback.inPopup) await closePopup();
      if (!isOwn || session.state.value.status === 'signed-in') return;
      throw new IrohError('signed-out', 'That sign-in link has been used. Please start again.');
    }
    // Once this client is ready its code may leave the page, which would cut the exchange off.
    if (callback.finished) return callback.finished.catch(() => {});
    keep(callback);
    console.warn(`iroh-lens: a sign-in waits for its client. Call createClient for ${belongsTo}.`);
  }

  return { find, claim };
}
