import { afterEach, beforeEach, vi } from 'vitest';
import { sweepHistories } from '../../src/auth/history.ts';
import { takePending } from '../../src/auth/pending.ts';
import { createSession } from '../../src/auth/session.ts';
import { createSend } from '../../src/iroh/transport.ts';
import { createFaultySandbox, sharedSigner } from './faults.ts';
import { memoryLocks, memoryStore } from './memory.ts';

export const CONNECTION = {
  irohUrl: 'https://iroh.test',
  clientId: 'client-sandbox',
  scopes: ['profile', 'inspect'],
};
export const REDIRECT = 'https://lens.test/callback.html';

let cryptoAtWork = 0;

/** Time is simulated. It stands still while real cryptography is at work, so a slow machine changes nothing. */
export function useSimulatedTime() {
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] });
    for (const method of ['encrypt', 'decrypt', 'generateKey', 'sign', 'verify', 'digest', 'importKey']) {
      const real = crypto.subtle[method].bind(crypto.subtle);
      vi.spyOn(crypto.subtle, method).mockImplementation((...args) => {
        cryptoAtWork++;
        return real(...args).finally(() => cryptoAtWork--);
      });
    }
  });
  afterEach(() => {
    vi.clearAllTimers();
    vi.useRealTimers();
    vi.restoreAllMocks();
  });
}

async function quiet() {
  for (let calm = 0; calm < 4; calm = cryptoAtWork ? 0 : calm + 1) await new Promise(setImmediate);
}

export async function pass(milliseconds) {
  let over = false;
  setTimeout(() => {
    over = true;
  }, milliseconds);
  for (await quiet(); !over; await quiet()) vi.advanceTimersToNextTimer();
}

/** Lets time pass until the work ends. */
export async function outcome(work) {
  if (!vi.isFakeTimers()) return work;
  let over = false;
  Promise.allSettled([work]).then(() => {
    over = true;
  });
  for (await quiet(); !over; await quiet()) vi.advanceTimersToNextTimer();
  return work;
}

/** Tabs that share a store and locks, and talk to the sandbox without a network. */
export async function createBrowser(settings = {}) {
  const iroh = await createFaultySandbox([REDIRECT], await sharedSigner());
  Object.assign(iroh.settings, settings);
  const store = memoryStore();
  const lock = memoryLocks();
  const tabs = [];
  const log = [];
  const fetch = (url, init) =>
    new Promise((resolve, reject) => {
      init.signal.addEventListener('abort', () => reject(init.signal.reason));
      iroh
        .fetch(new Request(url, init))
        .then((reply) =>
          reply.headers.has('access-control-allow-origin') ? resolve(reply) : reject(new TypeError()),
        );
    });

  async function openTab(connection = CONNECTION) {
    const announce = () => tabs.map((other) => other !== tab && other.wake());
    const tab = createSession(
      {
        store,
        lock,
        announce,
        sweepMore: sweepHistories,
        send: createSend(fetch, (entry) => log.push(entry)),
      },
      connection,
    );
    tabs.push(tab);
    await tab.wake();
    return tab;
  }

  async function consent(tab, remember = true) {
    const url = await outcome(tab.beginSignIn({ redirectUri: REDIRECT, returnTo: '/', remember }));
    const reply = await iroh.fetch(
      new Request(url, { method: 'POST', body: new URLSearchParams({ decision: 'authorize' }) }),
    );
    return new URL(reply.headers.get('location')).searchParams;
  }

  const finish = async (tab, callback) =>
    tab.finishSignIn(await takePending(store, callback.get('state')), callback);

  return {
    iroh,
    store,
    log,
    send: createSend(fetch),
    openTab,
    consent,
    finish,
    async signIn(remember = true) {
      const tab = await openTab();
      await outcome(finish(tab, await consent(tab, remember)));
      return tab;
    },
    /** Moves this device's clock, and not IROH's. */
    setClock(by) {
      vi.setSystemTime(Date.now() + by);
      iroh.settings.clockShift -= by;
    },
  };
}
