import { batch, effect, type ReadonlySignal, signal } from '@preact/signals';
import { isAt } from '../auth/address.ts';
import { openBrowser } from '../auth/browser.ts';
import { createClient } from '../auth/client.ts';
import type { Client } from '../auth/client-types.ts';
import { lifecycle } from '../auth/lifecycle.ts';
import { notStartedHere } from '../auth/pending.ts';
import type { Platform } from '../auth/platform.ts';
import type { Session } from '../auth/session.ts';
import { createVault } from '../auth/vault.ts';
import { createDirectory, type Directory } from '../connections/directory.ts';
import { type Connection, connectionKey } from '../iroh/connection.ts';
import { IrohError } from '../iroh/errors.ts';
import { watchDrafts } from './orphaned-drafts.ts';
import { whyBlocked } from './shared/host-policy.ts';
import { notice, showFailure } from './shared/notice.ts';
import { createRequestLog, type RequestLog } from './shared/request-log.ts';
import {
  folder,
  followAddress,
  hrefOf,
  leaveCallbackAddress,
  page,
  READ,
  redirectUri,
} from './shared/router.ts';
import { tabStorage } from './shared/web-storage.ts';

/** The connections on offer, and a client for the one that this tab has chosen. */
export interface App {
  platform: Platform;
  directory: Directory;
  /** Both are absent when there is no connection. */
  client: ReadonlySignal<Client | undefined>;
  session: ReadonlySignal<Session | undefined>;
  requests: RequestLog;
  /** True until it is known which connection this tab uses, if any. */
  starting: ReadonlySignal<boolean>;
  /** Counts the times that storage may have changed, and may be read. */
  storageChanges: ReadonlySignal<number>;
  /** Tells every tab, this one too, that the cases have changed. */
  announceCases(): void;
  signIn(remember: boolean): Promise<void>;
}

const CONFIG_CHANGED = 'This site’s config.json has changed: it now names another host or client.';

export function createApp(): App {
  const requests = createRequestLog();
  const browser = openBrowser({
    database: 'iroh-lens',
    log: requests.add,
    offered: () => directory.offered(),
  });
  const { platform } = browser;
  const callback = browser.callback(redirectUri);
  const directory = createDirectory({
    store: platform.store,
    folder,
    choice: {
      name: tabStorage.get('connection') ?? '',
      key: tabStorage.get('connection key'),
      label: tabStorage.get('connection label'),
    },
    isSignedIn: (connection) =>
      createVault(platform.store, connectionKey(connection))
        .readHeader()
        .then(
          ({ reason }) => !reason,
          () => false,
        ),
  });
  directory.load();
  const client = signal<Client>();
  const session = signal<Session>();
  const starting = signal(true);
  const storageChanges = signal(0);
  // Cases change often, and that is no reason to read the session and the connections again.
  const casesChannel = new BroadcastChannel('iroh-lens cases');
  let isFirstClient = true;

  function connect(connection?: Connection) {
    client.peek()?.close();
    const opened = connection && createClient(browser, connection, redirectUri);
    // Only the first client has a callback to report on.
    if (isFirstClient) opened?.client.ready.catch(showFailure);
    if (opened) isFirstClient = false;
    batch(() => {
      client.value = opened?.client;
      session.value = opened?.session;
    });
    return opened?.client.ready.catch(() => {});
  }

  /** The pending sign-in names its connection, so this waits for no config.json. */
  async function followCallback() {
    const taken = await callback?.finally(followAddress);
    if (!taken && isAt(redirectUri)) throw notStartedHere();
    if (!taken || taken.pending === 'used') return;
    const { connection } = taken.pending;
    directory.choice.value = { name: connection.name ?? '', key: connectionKey(connection) };
    await connect(connection);
  }

  function followActiveConnection() {
    const connection = directory.active.value;
    if (!connection && !directory.settled.value) return;
    if (JSON.stringify(connection) !== JSON.stringify(session.peek()?.connection)) connect(connection);
    // A client sweeps as it starts; without one, that is left to do.
    if (!connection) browser.sweep();
    starting.value = false;
    // Outside this effect, which must not follow what that reads.
    setTimeout(drafts.readAgain);
  }

  function rememberChoice() {
    let before = directory.choice.peek();
    effect(() => {
      const choice = directory.choice.value;
      tabStorage.set('connection', choice.name);
      tabStorage.set('connection key', choice.key);
      tabStorage.set('connection label', choice.label);
      const staysOnDefault = !before.name && !choice.name && before.key && choice.key;
      if (staysOnDefault && before.key !== choice.key) notice.value = CONFIG_CHANGED;
      before = choice;
    });
  }

  /** What was said before a sign-in or its end would hide the reason for that. */
  function dropOutdatedNotices() {
    let before = 'starting';
    effect(() => {
      const status = client.value?.state.status ?? 'starting';
      if (before !== 'starting' && status !== 'starting' && status !== before) notice.value = undefined;
      before = status;
    });
  }

  async function signIn(remember: boolean) {
    const shown = directory.active.value;
    await (shown?.name ? directory.reloadSaved() : directory.reloadSite());
    const connection = session.value?.connection;
    // The user agreed to the host that the page named. The page now shows what changed.
    if (!connection || connection.irohUrl !== shown?.irohUrl) return;
    const blocked = whyBlocked(connection.irohUrl);
    if (blocked) throw new IrohError('setup', blocked);
    // What was read without signing in is not stored, so there is nothing on that page to return to.
    const route = page.value === READ ? hrefOf('Inspect') : location.hash;
    await client.value?.signIn({ returnTo: location.origin + location.pathname + route, remember });
  }

  function noticeChange() {
    if (lifecycle().inForeground()) storageChanges.value++;
  }

  function announceCases() {
    casesChannel.postMessage({});
    noticeChange();
  }

  const drafts = watchDrafts(platform.store, () => session.value && connectionKey(session.value.connection));

  browser.watch(drafts);
  browser.watch({ readAgain: directory.reloadSaved, signedOut() {} });
  browser.watch({ readAgain: noticeChange, signedOut() {} });
  casesChannel.onmessage = noticeChange;
  dropOutdatedNotices();
  rememberChoice();
  followCallback()
    .catch(showFailure)
    .then(() => {
      if (isAt(redirectUri)) leaveCallbackAddress();
      effect(followActiveConnection);
    });

  return { platform, directory, client, session, requests, starting, storageChanges, announceCases, signIn };
}
