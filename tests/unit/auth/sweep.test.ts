import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { takePending } from '../../../src/auth/pending.ts';
import { sweep } from '../../../src/auth/sweep.ts';
import { connectionKey } from '../../../src/iroh/connection.ts';
import { CONNECTION, createBrowser, outcome, pass, useSimulatedTime } from '../../support/tabs.ts';

useSimulatedTime();

const MINUTE = 60_000;

/** A user with a stored file, whose tab is then closed. */
async function leftBehind({ remember = true, refused = false } = {}) {
  const browser = await createBrowser();
  const tab = await browser.signIn(remember);
  await tab.notes(tab.state.value.owner).write('file', 'text');
  if (refused) {
    browser.iroh.revokeAll();
    await outcome(tab.refreshNow()).catch(() => {});
  }
  tab.close();
  const { store } = browser;
  return {
    ...browser,
    tab,
    sweep: (options) => sweep({ store, announce() {} }, options),
    sealed: () => [...store.records].flatMap(([key, { sealed }]) => (sealed ? key.split(' ')[0] : [])),
  };
}

describe('the sweep', () => {
  test('keeps a live session, and erases one whose connection is gone', async () => {
    const { sweep, sealed } = await leftBehind();
    await sweep({ offered: [connectionKey(CONNECTION)], atSignOut: true });
    await sweep();
    expect(sealed()).toEqual(['session', 'note']);
    await sweep({ offered: [] });
    expect(sealed()).toEqual([]);
  });

  test.each([false, true])(
    'applies the idle limit to a session off screen (refused: %s)',
    async (refused) => {
      const { sweep, sealed } = await leftBehind({ remember: false, refused });
      await pass(29 * MINUTE);
      await sweep();
      expect(sealed()).toContain('note');
      await pass(2 * MINUTE);
      await sweep();
      expect(sealed()).toEqual([]);
    },
  );

  test.each([
    ['a sign-out', 0, { atSignOut: true }],
    ['a week', 8 * 24 * 60 * MINUTE, {}],
  ])('lets the work of a refused user wait for them, until %s', async (_, time, options) => {
    const { sweep, sealed } = await leftBehind({ refused: true });
    await sweep();
    expect(sealed()).toEqual(['note']);
    vi.setSystemTime(Date.now() + time);
    await sweep(options);
    expect(sealed()).toEqual([]);
  });

  test('leaves a newer release’s records alone', async () => {
    const { store, sweep } = await leftBehind();
    store.records.set(`session ${connectionKey(CONNECTION)}`, { version: 2 });
    const before = [...store.records.keys()];
    await sweep({ offered: [] });
    expect([...store.records.keys()]).toEqual(before);
  });
});

describe('slow storage', () => {
  function repeatWrites(store) {
    const { update } = store;
    store.update = (...write) => update(...write).then(() => update(...write));
  }

  test('a write that lands twice neither uses a callback up nor leaves files', async () => {
    const { store, tab, consent, sealed } = await leftBehind();
    repeatWrites(store);
    expect(await takePending(store, (await consent(tab)).get('state'))).toHaveProperty('verifier');
    await tab.signOut();
    expect(sealed()).toEqual([]);
  });

  test('a sign-out that is shown warns until it is stored, and holds if its tab is closed first', async () => {
    const marks = new Map();
    vi.stubGlobal('localStorage', {
      getItem: (key) => marks.get(key),
      setItem: (key, value) => marks.set(key, value),
      removeItem: (key) => marks.delete(key),
    });
    onTestFinished(() => vi.unstubAllGlobals());
    const { store, tab, openTab, sealed } = await leftBehind();
    store.before = () => new Promise(() => {});
    tab.signOut();
    await pass(1000);
    expect([tab.state.value.status, tab.unsaved.value]).toEqual(['signed-out', true]);
    store.before = async () => {};
    expect((await openTab()).state.value.status).toBe('signed-out');
    expect([sealed(), marks.size]).toEqual([[], 0]);
  });
});
