import { effect, signal } from '@preact/signals';
import { render } from 'preact';
import { takePending } from './auth/pending.ts';
import { type Platform, webLock } from './auth/platform.ts';
import { createSession, type Session } from './auth/session.ts';
import { openStore } from './auth/store.ts';
import { createDirectory } from './connections/directory.ts';
import { IrohError } from './iroh/errors.ts';
import { createSend } from './iroh/transport.ts';
import type { App } from './ui/app.ts';
import { notice } from './ui/shared/notice.ts';
import { createRequestLog } from './ui/shared/request-log.ts';
import { folder, replaceAddress, takeCallbackQuery } from './ui/shared/router.ts';
import { tabStorage } from './ui/shared/tab-storage.ts';
import { Shell } from './ui/shell/shell.tsx';

const callback = takeCallbackQuery();
const channel = new BroadcastChannel('iroh-lens');
const requests = createRequestLog();
const platform: Platform = {
  store: openStore(),
  send: createSend((...request) => fetch(...request), requests.add),
  lock: webLock,
  announce: () => channel.postMessage('read again'),
};
const directory = createDirectory(platform.store, folder, tabStorage.get('connection'));
const session = signal<Session>();
const starting = signal(true);
const app: App = { platform, directory, session, requests, starting };

async function finishSignIn(query: URLSearchParams) {
  const pending = await takePending(platform.store, query.get('state'));
  if (pending === 'used')
    throw new IrohError('signed-out', 'That sign-in link has been used. Please start again.');
  replaceAddress(pending.returnTo);
  directory.chosen.value = pending.connection.name ?? '';
  const opened = createSession(platform, pending.connection);
  try {
    await opened.finishSignIn(pending, query);
  } finally {
    await opened.wake();
    session.value = opened;
  }
}

function followActiveConnection() {
  const connection = directory.active.value;
  const current = session.peek();
  tabStorage.set('connection', directory.chosen.value);
  if (!connection && !directory.settled.value) return;
  if (JSON.stringify(connection) !== JSON.stringify(current?.connection)) {
    current?.close();
    session.value = connection && createSession(platform, connection);
    session.peek()?.wake();
  }
  starting.value = false;
}

function readAgain() {
  session.value?.wake();
  directory.reloadSaved();
}

channel.onmessage = readAgain;
for (const event of ['focus', 'visibilitychange']) addEventListener(event, readAgain);
// It also fires on an ordinary load, which is reading already.
addEventListener('pageshow', ({ persisted }) => persisted && readAgain());
for (const event of ['pointerdown', 'keydown', 'input', 'wheel']) {
  addEventListener(event, () => session.value?.touch(), { passive: true });
}
addEventListener('online', () => session.value?.backOnline());

directory.load();
Promise.resolve(callback && finishSignIn(callback))
  .catch((error) => {
    notice.value = error;
  })
  .then(() => effect(followActiveConnection));
render(<Shell app={app} />, document.body.appendChild(document.createElement('div')));
