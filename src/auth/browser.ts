import { asObject, asText } from '../iroh/json.ts';
import { createSend, type LoggedRequest, type Send } from '../iroh/transport.ts';
import { openCallbackDesk } from './callback-desk.ts';
import { sweepHistories } from './history.ts';
import { lifecycle } from './lifecycle.ts';
import { type Platform, webLock } from './platform.ts';
import { openStore } from './store.ts';
import { sweep } from './sweep.ts';

export interface BrowserOptions {
  /** Names the IndexedDB database, and the channel between tabs. */
  database: string;
  log?(request: LoggedRequest): void;
  /** The keys of the connections that are still on offer; the sessions of all others are swept. */
  offered?(): Promise<string[] | undefined>;
}

export interface Watcher {
  /** Storage may have changed, and may be read now. */
  readAgain(): void;
  /** This owner has signed out, and the page is hidden: it acts on the news without reading storage. */
  signedOut(owner: string): void;
}

/** What all the clients of one page share: storage, the other tabs and the callback. */
export function shareBrowser(database: string, send: Send, offered?: BrowserOptions['offered']) {
  const { inForeground } = lifecycle();
  const outbox = new BroadcastChannel(database);
  const platform: Platform = {
    store: openStore(database),
    send,
    lock: webLock,
    announce: (signedOut) => outbox.postMessage({ signedOut }),
  };
  const desk = openCallbackDesk(platform.store, database);

  function watch(watcher: Watcher, signal?: AbortSignal) {
    const readAgain = () => inForeground() && watcher.readAgain();
    const inbox = new BroadcastChannel(database);
    inbox.onmessage = ({ data }) => {
      const owner = asText(asObject(data).signedOut);
      if (owner && !inForeground()) watcher.signedOut(owner);
      readAgain();
    };
    signal?.addEventListener('abort', () => inbox.close());
    addEventListener('focus', readAgain, { signal });
    document.addEventListener('visibilitychange', readAgain, { signal });
    // It also fires on an ordinary load, which is reading already.
    addEventListener('pageshow', ({ persisted }) => persisted && readAgain(), { signal });
  }

  function foreground() {
    return new Promise<void>((resolve) => {
      if (inForeground()) return resolve();
      const waiting = new AbortController();
      waiting.signal.onabort = () => resolve();
      watch({ readAgain: () => waiting.abort(), signedOut() {} }, waiting.signal);
    });
  }

  return {
    platform,
    watch,
    callback: desk.find,
    claimCallback: desk.claim,

    /** Never fails: what it leaves, the next one takes. */
    async sweep(atSignOut = false) {
      if (!atSignOut) await foreground();
      await sweep(platform, { offered: await offered?.(), atSignOut }).catch(() => {});
    },
  };
}

/** As `shareBrowser`, for a page that keeps a log of its requests, and its users' histories. */
export function openBrowser({ database, log, offered }: BrowserOptions) {
  const send = createSend((...request) => fetch(...request), log);
  const browser = shareBrowser(database, send, offered);
  browser.platform.sweepMore = sweepHistories;
  return browser;
}

export type Browser = ReturnType<typeof openBrowser>;
