import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeGrant } from '../../src/auth/disclosure.ts';
import { storageFailure } from '../../src/auth/store.ts';
import { inspect } from '../../src/iroh/inspect.ts';
import { whoami } from '../../src/iroh/profile.ts';
import {
  answer,
  INSPECT,
  loseReply,
  OTHER_ACCOUNT,
  rewrite,
  STRICT,
  TOKEN,
  WHOAMI,
} from '../support/faults.ts';
import { CONNECTION, createBrowser, outcome, pass, useSimulatedTime } from '../support/tabs.ts';

useSimulatedTime();

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

async function signedIn(settings, remember) {
  const browser = await createBrowser(settings);
  return { ...browser, tab: await browser.signIn(remember) };
}

const call = (tab) => outcome(whoami(tab.fetch));
const statusOf = (tab) => tab.state.value.reason ?? tab.state.value.status;
const sentTokens = (iroh) => iroh.refreshes().map(({ form }) => form.get('refresh_token'));
const refuseWrites = async (kind) => {
  if (kind === 'write') throw storageFailure();
};

describe('refreshing', () => {
  test.each([
    ['have expired', () => pass(11 * MINUTE)],
    ['meet a 401', (iroh) => iroh.expireAccessTokens()],
  ])('100 calls whose tokens %s cause one refresh', async (_, expire) => {
    const { iroh, tab } = await signedIn(STRICT);
    await expire(iroh);
    const replies = await outcome(Promise.all(Array.from({ length: 100 }, () => whoami(tab.fetch))));
    expect(replies.filter(({ user }) => user)).toHaveLength(100);
    expect(iroh.refreshes()).toHaveLength(1);
  });

  test('a lasting 401 gets one refresh and one retry', async () => {
    const { iroh, tab } = await signedIn();
    iroh.fault(WHOAMI, answer(401, { error: 'jwt_revoked' }));
    await expect(call(tab)).rejects.toThrow('jwt_revoked');
    expect([iroh.refreshes().length, iroh.sent(WHOAMI).length, statusOf(tab)]).toEqual([1, 2, 'signed-in']);
  });

  test.each([
    { refresh_token: undefined },
    { refresh_token: null },
    { refresh_token: '' },
    { expires_in: '600' },
    { expires_in: undefined },
    { expires_in: null, scope: null },
  ])('a reply with %o keeps the session and its refresh token', async (oddity) => {
    const { iroh, tab } = await signedIn();
    iroh.fault(
      TOKEN,
      rewrite((reply) => ({ ...reply, ...oddity })),
    );
    for (let round = 0; round < 2; round++) {
      await pass(11 * MINUTE);
      await call(tab);
      await call(tab);
    }
    const [first, ...rest] = sentTokens(iroh);
    expect(rest).toEqual([first]);
    expect(iroh.sent(WHOAMI).map(({ status }) => status)).toEqual([200, 200, 200, 200]);
    expect(tab.state.value.scopes).toEqual(CONNECTION.scopes);
  });

  test.each([
    ['lost', loseReply, 15],
    ['never ending', (pass) => pass().then(() => new Promise(() => {})), 65],
  ])('a %s rotated reply is retried within the grace period', async (_, fault, graceSeconds) => {
    const { iroh, tab } = await signedIn({ rotateAlways: true, graceSeconds });
    iroh.fault(TOKEN, fault, 1);
    await outcome(tab.refreshNow());
    await pass(2 * MINUTE);
    await outcome(tab.refreshNow());
    expect(iroh.refreshes().map(({ status }) => status)).toEqual([undefined, 200, 200]);
  });

  test.each([12_000, 50_000])('a rotated reply that takes %i ms is heard out', async (delay) => {
    const { iroh, tab } = await signedIn(STRICT);
    iroh.fault(TOKEN, (pass) =>
      pass().then((reply) => new Promise((resolve) => setTimeout(resolve, delay, reply))),
    );
    await pass(11 * MINUTE);
    expect(await call(tab)).toHaveProperty('user');
    expect(iroh.refreshes()).toHaveLength(1);
  });

  test('a refusal that follows a lost reply is put down to the network', async () => {
    const { iroh, tab } = await signedIn(STRICT);
    iroh.fault(TOKEN, loseReply, 1);
    await expect(outcome(tab.refreshNow())).rejects.toThrow('Sign in again');
    expect(tab.state.value).toMatchObject({ reason: 'refused', afterLostReply: true });
  });

  test.each([
    ['fails', answer(503)],
    ['hangs', () => new Promise(() => {})],
    ['is rate-limited', answer(429, {}, { 'retry-after': '3000' })],
  ])('an early refresh that %s stops no call whose token is good', async (_, fault) => {
    const { iroh, tab } = await signedIn();
    iroh.fault(TOKEN, fault);
    await pass(9.2 * MINUTE);
    expect(await call(tab)).toHaveProperty('user');
    expect(iroh.refreshes()).not.toEqual([]);
  });

  test('cancelling a call does not abort its refresh', async () => {
    const { iroh, tab } = await signedIn(STRICT);
    await pass(11 * MINUTE);
    const held = iroh.hold(TOKEN);
    const controller = new AbortController();
    const cancelled = inspect(tab.fetch, 'text', controller.signal);
    await held.reached;
    controller.abort();
    await expect(cancelled).rejects.toThrow('aborted');
    held.release();
    await call(tab);
    expect([iroh.refreshes().length, iroh.sent(INSPECT).length]).toEqual([1, 0]);
  });

  test.each([400, 401, 403])(
    'a %i with an unknown OAuth code ends the session, with the reason',
    async (status) => {
      const { iroh, store, tab } = await signedIn();
      iroh.fault(TOKEN, answer(status, { error: 'never_heard_of', error_description: 'Gone' }));
      await expect(outcome(tab.refreshNow())).rejects.toThrow('Sign in again');
      expect(tab.state.value).toEqual({
        status: 'signed-out',
        reason: 'refused',
        detail: 'never_heard_of: Gone',
      });
      expect([...store.records.values()].filter((record) => record.sealed)).toEqual([]);
    },
  );

  test('without a refresh token, the session ends at the first 401', async () => {
    const { iroh, signIn } = await createBrowser();
    iroh.fault(
      TOKEN,
      rewrite((reply) => ({ ...reply, refresh_token: null })),
    );
    const tab = await signIn();
    await call(tab);
    await pass(11 * MINUTE);
    await expect(call(tab)).rejects.toThrow('Sign in again');
    expect(statusOf(tab)).toBe('expired');
  });

  test('a missing scope is named, with no refresh', async () => {
    const { iroh, tab } = await signedIn();
    await expect(
      outcome(tab.fetch('/iroh/iroh-enrich/refer/observables', { method: 'POST' })),
    ).rejects.toThrow('needs the scope enrich/observables/refer:read. Add it to the client');
    expect([iroh.refreshes().length, statusOf(tab)]).toEqual([0, 'signed-in']);
  });
});

describe('the access token', () => {
  test('it is the one that calls use, and is refreshed once at its end', async () => {
    const { iroh, tab } = await signedIn(STRICT);
    const first = await tab.getAccessToken();
    await pass(11 * MINUTE);
    const [second, third] = await outcome(Promise.all([tab.getAccessToken(), tab.getAccessToken()]));
    await call(tab);
    expect(iroh.sent(WHOAMI)[0].headers.get('authorization')).toBe(`Bearer ${second}`);
    expect([first === second, second === third, iroh.refreshes().length]).toEqual([false, true, 1]);
  });

  test.each([
    ['a refresh that fails', answer(503), 'unavailable'],
    ['a refresh that is refused', answer(400, { error: 'invalid_grant' }), 'signed-out'],
  ])('an expired one is not given after %s', async (_, fault, kind) => {
    const { iroh, tab } = await signedIn();
    iroh.fault(TOKEN, fault);
    await pass(11 * MINUTE);
    await expect(outcome(tab.getAccessToken())).rejects.toMatchObject({ kind });
  });

  test('nor when there is no refresh token', async () => {
    const { iroh, signIn } = await createBrowser();
    iroh.fault(
      TOKEN,
      rewrite((reply) => ({ ...reply, refresh_token: null })),
    );
    const tab = await signIn();
    await pass(11 * MINUTE);
    await expect(outcome(tab.getAccessToken())).rejects.toMatchObject({ kind: 'signed-out' });
  });
});

describe('passing faults', () => {
  const FAULTS = [
    ['no network', () => undefined],
    ['a time-out', () => new Promise(() => {})],
    ['a 500 with an OAuth body', answer(500, { error: 'invalid_grant' })],
    ['a 408', answer(408)],
    ['a proxy’s 403 page', answer(403, '<h1>Blocked</h1>')],
    ['a proxy’s 200 page', answer(200, '<h1>Log in to the Wi-Fi</h1>')],
  ];
  const AT_TOKEN_ONLY = [
    ['a proxy’s 400 page', answer(400, '<h1>Bad</h1>')],
    ['temporarily_unavailable', answer(400, { error: 'temporarily_unavailable' })],
    ['a reply with no token', answer(200, {})],
  ];

  test.each([
    ...FAULTS.map((fault) => [WHOAMI, ...fault]),
    ...[...FAULTS, ...AT_TOKEN_ONLY].map((fault) => [TOKEN, ...fault]),
  ])('at %s, %s is retried a few times and signs no one out', async (path, _, fault) => {
    const { iroh, tab } = await signedIn();
    await pass(11 * MINUTE);
    iroh.requests.length = 0;
    iroh.fault(path, fault);
    await expect(call(tab)).rejects.toMatchObject({ kind: 'unavailable' });
    expect([2, 3, 4]).toContain(iroh.sent(path).length);
    iroh.heal();
    expect(await call(tab)).toHaveProperty('user');
  });

  test('a request that creates something is sent once', async () => {
    const { iroh, tab } = await signedIn();
    iroh.fault('/clients', answer(503));
    await expect(outcome(tab.fetch('/clients', { method: 'POST', once: true }))).rejects.toThrow('503');
    expect(iroh.sent('/clients')).toHaveLength(1);
  });

  test.each([
    ['3', 3000],
    ['3s', 3000],
    ['soon', 1000],
  ])('Retry-After: %s is waited out', async (header, wait) => {
    const { iroh, tab } = await signedIn();
    iroh.fault(WHOAMI, answer(429, '<h1>Slow down</h1>', { 'retry-after': header }), 1);
    await call(tab);
    const [first, second] = iroh.sent(WHOAMI);
    expect(second.at - first.at).toBeGreaterThanOrEqual(wait);
  });

  test.each([
    ['seconds', () => '3172'],
    ['seconds with a unit', () => '3172s'],
    ['a date', () => new Date(Date.now() + 3172_000).toUTCString()],
  ])('a long Retry-After in %s stops every tab until then', async (_, header) => {
    const { iroh, tab, openTab } = await signedIn();
    iroh.fault(WHOAMI, answer(429, {}, { 'retry-after': header() }), 1);
    await expect(call(tab)).rejects.toThrow(/Try again after \d/);
    const before = iroh.requests.length;
    await pass(50 * MINUTE);
    await expect(call(await openTab())).rejects.toMatchObject({ kind: 'rate-limited' });
    expect(iroh.requests).toHaveLength(before);
    await pass(3 * MINUTE);
    expect(await call(tab)).toHaveProperty('user');
  });
});

describe('time', () => {
  test('an idle app makes no request', async () => {
    const { iroh } = await signedIn();
    const before = iroh.requests.length;
    await pass(24 * HOUR);
    expect(iroh.requests).toHaveLength(before);
  });

  test.each([0, -5 * HOUR])(
    'idle tabs renew a limited refresh token, with the clock moved by %i ms',
    async (shift) => {
      const { iroh, tab, openTab, setClock } = await signedIn({ refreshSeconds: 7200, graceSeconds: 0 });
      await openTab();
      setClock(shift);
      await pass(HOUR);
      expect(iroh.refreshes()).toHaveLength(0);
      await pass(3 * HOUR);
      expect(new Set(sentTokens(iroh)).size).toBe(3);
      expect(iroh.refreshes()).toHaveLength(3);
      expect(await call(tab)).toHaveProperty('user');
    },
  );

  test('it is renewed on opening too', async () => {
    const { iroh, tab, openTab } = await signedIn({ refreshSeconds: 7200 });
    tab.close();
    await pass(90 * MINUTE);
    await openTab();
    await pass(1000);
    expect(iroh.state.replaced.size).toBe(1);
  });

  test('a closed session renews nothing until it is reopened', async () => {
    const { iroh, tab } = await signedIn({ refreshSeconds: 7200 });
    tab.close();
    await pass(90 * MINUTE);
    expect(iroh.refreshes()).toHaveLength(0);
    tab.reopen();
    await pass(1000);
    expect(iroh.refreshes()).toHaveLength(1);
  });

  test('a renewal that fails is tried again', async () => {
    const { iroh, tab } = await signedIn({ refreshSeconds: 7200 });
    iroh.fault(TOKEN, answer(503), 8);
    await pass(2.1 * HOUR);
    expect(await call(tab)).toHaveProperty('user');
  });

  test('a server that never rotates causes no loop', async () => {
    const { iroh } = await signedIn({ refreshSeconds: 7200, graceSeconds: Infinity });
    iroh.fault(
      TOKEN,
      rewrite((reply) => ({ ...reply, refresh_token: undefined })),
    );
    await pass(5 * HOUR);
    expect(iroh.refreshes()).toHaveLength(2);
  });

  test.each([
    [60, 7 * HOUR],
    [60, -7 * HOUR],
    [30 * 86_400, 7 * HOUR],
    [30 * 86_400, -7 * HOUR],
  ])(
    'a token of %i s with IROH’s clock %i ms off is refreshed only at its end',
    async (accessSeconds, clockShift) => {
      const { iroh, tab } = await signedIn({ accessSeconds, clockShift });
      // As when a laptop sleeps: the clock moves, and no timer runs.
      const sleep = (share) => vi.setSystemTime(Date.now() + accessSeconds * 1000 * share);
      sleep(0.85);
      await call(tab);
      expect(iroh.refreshes()).toHaveLength(0);
      sleep(0.15);
      await call(tab);
      await call(tab);
      expect([iroh.refreshes().length, iroh.sent(WHOAMI).length]).toEqual([1, 3]);
    },
  );

  test.each([
    [-5 * HOUR, 0],
    [5 * HOUR, 1],
  ])('moving the clock by %i ms costs %i refreshes', async (shift, refreshes) => {
    const { iroh, tab, setClock } = await signedIn({ refreshSeconds: 7200 });
    setClock(shift);
    await call(tab);
    await pass(5 * MINUTE);
    await call(tab);
    expect(iroh.refreshes()).toHaveLength(refreshes);
  });

  test('an unremembered session ends 30 minutes after its last use in any tab; renewal is no use', async () => {
    const { tab, openTab } = await signedIn({ refreshSeconds: 900 }, false);
    const other = await openTab();
    await pass(20 * MINUTE);
    await other.touch();
    await pass(29 * MINUTE);
    expect(statusOf(tab)).toBe('signed-in');
    await pass(2 * MINUTE);
    expect([statusOf(tab), statusOf(other)]).toEqual(['idle', 'idle']);
  });

  test('a hidden page holds its renewal back, but not until the token is lost', async () => {
    const { iroh, tab } = await signedIn({ refreshSeconds: 6000 });
    vi.stubGlobal('document', { visibilityState: 'hidden' });
    onTestFinished(() => vi.unstubAllGlobals());
    await pass(70 * MINUTE);
    expect(iroh.refreshes()).toHaveLength(0);
    await pass(60 * MINUTE);
    expect(await call(tab)).toHaveProperty('user');
  });

  test('waking up does not revive it', async () => {
    const { tab } = await signedIn({}, false);
    vi.setSystemTime(Date.now() + 31 * MINUTE);
    await tab.touch();
    expect(statusOf(tab)).toBe('idle');
  });
});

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
