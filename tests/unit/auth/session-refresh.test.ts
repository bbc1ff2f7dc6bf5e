import { describe, expect, test } from 'vitest';
import { inspect } from '../../../src/iroh/inspect.ts';
import { whoami } from '../../../src/iroh/profile.ts';
import { answer, INSPECT, loseReply, rewrite, STRICT, TOKEN, WHOAMI } from '../../support/faults.ts';
import { call, MINUTE, sentTokens, signedIn, statusOf } from '../../support/session.ts';
import { CONNECTION, createBrowser, outcome, pass, useSimulatedTime } from '../../support/tabs.ts';

useSimulatedTime();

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
