import { describe, expect, test } from 'vitest';
import { describeGrant } from '../../../src/auth/disclosure.ts';
import { inspect } from '../../../src/iroh/inspect.ts';
import { whoami } from '../../../src/iroh/profile.ts';
import { answer, INSPECT, OTHER_ACCOUNT, STRICT, TOKEN, WHOAMI } from '../../support/faults.ts';
import { call, MINUTE, refuseWrites, signedIn, statusOf } from '../../support/session.ts';
import { CONNECTION, createBrowser, outcome, pass, useSimulatedTime } from '../../support/tabs.ts';

useSimulatedTime();

describe('leaving', () => {
  test('a refresh that returns after a sign-out brings nothing back', async () => {
    const { iroh, tab, openTab } = await signedIn();
    const other = await openTab();
    const held = iroh.hold(TOKEN);
    const refreshing = tab.refreshNow();
    await held.reached;
    await other.signOut();
    held.release();
    await expect(outcome(refreshing)).rejects.toThrow('has ended');
    expect([statusOf(tab), statusOf(await openTab())]).toEqual(['signed-out', 'signed-out']);
  });

  test('nor does a code exchange, or a note', async () => {
    const { iroh, store, tab, openTab, consent, finish } = await signedIn();
    const notes = tab.notes(tab.state.value.owner);
    const other = await openTab();
    const callback = await consent(other);
    const held = iroh.hold(TOKEN);
    const finishing = finish(other, callback);
    await held.reached;
    await tab.signOut();
    held.release();
    await outcome(finishing);
    await notes.write('profile', { late: true });
    expect(statusOf(other)).toBe('signed-out');
    expect([...store.records.values()].filter((record) => record.sealed)).toEqual([]);
  });

  test('a call is never repeated under the next user’s token', async () => {
    const { iroh, tab, signIn } = await signedIn();
    iroh.expireAccessTokens();
    const held = iroh.hold(INSPECT);
    const calling = inspect(tab.fetch, 'first user’s text');
    await held.reached;
    iroh.settings.account = OTHER_ACCOUNT;
    await signIn();
    held.release();
    await expect(outcome(calling)).rejects.toThrow('has ended');
    expect(iroh.sent(INSPECT)).toHaveLength(1);
  });

  test('with opaque tokens, whoami tells the same user from another', async () => {
    const { iroh, signIn } = await createBrowser();
    iroh.fault(TOKEN, answer(200, { access_token: 'opaque', refresh_token: 'opaque too' }));
    const ownerAs = async (id) => {
      iroh.fault(WHOAMI, answer(200, { user: { 'user-id': id } }), 1);
      return (await signIn()).state.value.owner;
    };
    const first = await ownerAs('one');
    expect(await ownerAs('one')).toBe(first);
    expect(await ownerAs('two')).not.toBe(first);
  });
});

describe('storage', () => {
  test('a token that cannot be saved is used, kept from other tabs, and saved later', async () => {
    const { iroh, store, tab, openTab } = await signedIn(STRICT);
    const other = await openTab();
    await pass(11 * MINUTE);
    store.before = refuseWrites;
    await call(tab);
    await outcome(tab.refreshNow());
    expect(tab.unsaved.value).toBe(true);
    const waiting = whoami(other.fetch);
    await pass(5000);
    store.before = async () => {};
    expect(await outcome(waiting)).toHaveProperty('user');
    expect([tab.unsaved.value, ...iroh.refreshes().map(({ status }) => status)]).toEqual([false, 200, 200]);
  });

  test('signing out works on a full disk, and outranks an unsaved token', async () => {
    const { store, tab, openTab } = await signedIn(STRICT);
    const other = await openTab();
    store.before = refuseWrites;
    await outcome(tab.refreshNow());
    await other.signOut();
    store.before = async () => {};
    await pass(5000);
    expect([tab, other, await openTab()].map(({ state }) => state.value.status)).toEqual(
      Array(3).fill('signed-out'),
    );
  });

  test('a record copied under another host does not open', async () => {
    const { store, openTab } = await signedIn();
    const [key, record] = [...store.records].find(([name]) => name.startsWith('session'));
    store.records.set(key.replace('iroh.test', 'other.test'), record);
    expect(statusOf(await openTab({ ...CONNECTION, irohUrl: 'https://other.test' }))).toBe('corrupt');
  });

  test('a newer record is left untouched, even by a sign-out', async () => {
    const { store, tab } = await signedIn();
    const key = [...store.records.keys()].find((name) => name.startsWith('session'));
    store.records.set(key, { version: 2, unknown: true });
    await tab.signOut();
    expect([statusOf(tab), store.records.get(key)]).toEqual(['newer', { version: 2, unknown: true }]);
  });
});

test('no token reaches the request log, the Session page’s data or a message', async () => {
  const { iroh, log, tab } = await signedIn();
  iroh.fault(WHOAMI, (_, { headers }) =>
    answer(401, { error: 'bad', error_description: headers.get('authorization') })(),
  );
  const error = await call(tab).catch((failure) => failure);
  expect(error.message).toContain('[token removed]');
  expect(JSON.stringify([log, error.message, describeGrant(tab)])).not.toContain('eyJ');
});
