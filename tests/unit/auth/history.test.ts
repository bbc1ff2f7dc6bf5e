import { expect, test, vi } from 'vitest';
import { eraseKeptHistories, HISTORY_LASTS, sweepHistories } from '../../../src/auth/history.ts';
import { sweep } from '../../../src/auth/sweep.ts';
import { connectionKey } from '../../../src/iroh/connection.ts';
import { CONNECTION, createBrowser, outcome, pass, useSimulatedTime } from '../../support/tabs.ts';

useSimulatedTime();

const KEY = connectionKey(CONNECTION);

const historyOf = (tab) => tab.history(tab.state.value.owner);

/** A signed-in user with one record in their history. */
async function withRecord({ isKept = false, remember = true } = {}) {
  const browser = await createBrowser();
  const tab = await browser.signIn(remember);
  const name = `entry case ${Date.now()} a`;
  await historyOf(tab).records.write(name, 'secret');
  if (isKept) await historyOf(tab).setKept(true);
  const { store } = browser;
  return {
    ...browser,
    tab,
    name,
    stored: () => [...store.records.keys()].filter((key) => /^(history|keep) /.test(key)),
    sweep: (options) => sweep({ store, announce() {}, sweepMore: sweepHistories }, options),
  };
}

const ENDINGS = [
  ['a sign-out', ({ tab }) => tab.signOut()],
  ['the idle limit', () => pass(31 * 60_000)],
];

test.each(ENDINGS)('a history goes at %s', async (_, end) => {
  const browser = await withRecord({ remember: false });
  expect(JSON.stringify([...browser.store.records])).not.toContain('secret');
  await end(browser);
  expect(browser.stored()).toEqual([]);
});

test.each(ENDINGS)('one that is kept outlasts %s', async (_, end) => {
  const browser = await withRecord({ isKept: true, remember: false });
  await end(browser);
  await browser.sweep({ atSignOut: true });
  const history = historyOf(await browser.signIn());
  expect([await history.isKept(), await history.records.read(browser.name)]).toEqual([true, 'secret']);
});

test('another user neither sees a kept history nor erases it', async () => {
  const { tab, iroh, signIn, name } = await withRecord({ isKept: true });
  await tab.signOut();
  const { account } = iroh.settings;
  iroh.settings.account = { ...account, id: 'another-sample-user' };
  const other = await signIn();
  expect([await historyOf(other).isKept(), await historyOf(other).records.names()]).toEqual([false, []]);
  await other.signOut();
  iroh.settings.account = account;
  expect(await historyOf(await signIn()).records.names()).toEqual([name]);
});

test('once it is no longer kept, it lasts until the next sign-out', async () => {
  const { tab, signIn, name, stored, sweep } = await withRecord({ isKept: true });
  await tab.signOut();
  const again = await signIn();
  await historyOf(again).setKept(false);
  await sweep();
  expect([await historyOf(again).isKept(), await historyOf(again).records.names()]).toEqual([false, [name]]);
  await again.signOut();
  expect(stored()).toEqual([]);
});

test('a sign-out by a release that knows no history still ends it', async () => {
  const { tab, store, signIn, stored } = await withRecord();
  tab.close();
  store.records.set(`session ${KEY}`, { version: 1, revision: 'r', reason: 'signed-out' });
  expect(await historyOf(await signIn()).records.names()).toEqual([]);
  await sweepHistories(store, KEY);
  expect(stored()).toEqual([]);
});

test('a write that lands after the sign-out is erased', async () => {
  const { tab, name, stored } = await withRecord();
  const { records } = historyOf(tab);
  await tab.signOut();
  await records.write(name, 'late');
  expect(stored()).toEqual([]);
});

test('kept records expire, with nobody signed in', async () => {
  const { tab, stored, sweep } = await withRecord({ isKept: true });
  await tab.signOut();
  vi.setSystemTime(Date.now() + HISTORY_LASTS - 1000);
  await sweep();
  expect(stored()).toHaveLength(2);
  vi.setSystemTime(Date.now() + 2000);
  await sweep();
  expect(stored()).toEqual([expect.stringMatching(/^keep /)]);
});

test.each([
  ['the signed-out page', ({ store }) => eraseKeptHistories(store, KEY)],
  ['the end of its connection', ({ sweep }) => sweep({ offered: [] })],
])('what is kept goes with %s', async (_, erase) => {
  const browser = await withRecord({ isKept: true });
  await outcome(browser.tab.signOut());
  await erase(browser);
  expect(browser.stored()).toEqual([]);
});
