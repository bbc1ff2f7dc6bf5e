import { expect, test, vi } from 'vitest';
import { takePending, tracePending } from '../../../src/auth/pending.ts';
import { answer, loseReply, METADATA, rewrite, TOKEN } from '../../support/faults.ts';
import { createBrowser, outcome, useSimulatedTime } from '../../support/tabs.ts';

useSimulatedTime();

const basicSent = (iroh) => iroh.sent(TOKEN).map(({ headers }) => headers.has('authorization'));

test.each([
  ['basic', [true, true, true]],
  ['body', [true, false, false, false]],
])('finds and remembers that the server wants the client named by %s', async (clientAuth, expected) => {
  const { iroh, signIn } = await createBrowser({ clientAuth });
  const tab = await signIn();
  await outcome(tab.refreshNow());
  await tab.signOut();
  await signIn();
  expect(basicSent(iroh)).toEqual(expected);
});

test('a Basic header that CORS forbids is dropped', async () => {
  const { iroh, signIn } = await createBrowser();
  iroh.fault(TOKEN, (pass, { headers }) => (headers.has('authorization') ? undefined : pass()));
  expect((await signIn()).state.value.status).toBe('signed-in');
});

test.each([
  [answer(400, { error: 'invalid_grant' }), 'sign-in', 1],
  [answer(500), 'unavailable', 1],
  [loseReply, 'unavailable', 2],
  [answer(400, { error: 'invalid_client' }), 'setup', 2],
])(
  'a failed exchange (%#) is not repeated, except to name the client the other way',
  async (fault, kind, requests) => {
    const { iroh, signIn } = await createBrowser();
    iroh.fault(TOKEN, fault);
    await expect(signIn()).rejects.toMatchObject({ kind });
    expect(iroh.sent(TOKEN)).toHaveLength(requests);
  },
);

test.each([answer(503), answer(429, {}, { 'retry-after': '2' })])(
  'an exchange that is asked to wait (%#) is repeated',
  async (fault) => {
    const { iroh, signIn } = await createBrowser();
    iroh.fault(TOKEN, fault, 2);
    expect((await signIn()).state.value.status).toBe('signed-in');
    expect(basicSent(iroh)).toEqual([true, true, true]);
  },
);

test.each([
  ['hidden by CORS', () => undefined],
  ['slow', () => new Promise(() => {})],
  ['a web page', answer(200, '<html>')],
  ['not an object', answer(200, [1])],
])('uses the known paths when the metadata is %s', async (_, fault) => {
  const { iroh, signIn } = await createBrowser();
  iroh.fault(METADATA, fault);
  expect((await signIn()).state.value.status).toBe('signed-in');
});

test.each([
  ['token_endpoint', 'https://elsewhere.test/token'],
  ['token_endpoint', 'http://iroh.test/token'],
  ['authorization_endpoint', 'javascript:alert(1)'],
])('refuses metadata whose %s is %s', async (field, url) => {
  const { iroh, signIn } = await createBrowser();
  iroh.fault(
    METADATA,
    rewrite((metadata) => ({ ...metadata, [field]: url })),
  );
  await expect(signIn()).rejects.toThrow(`puts ${field} on another origin`);
});

test('a callback from another issuer is refused before any token request', async () => {
  const { iroh, openTab, consent, finish } = await createBrowser();
  const tab = await openTab();
  const callback = await consent(tab);
  callback.set('iss', 'Someone else');
  await expect(finish(tab, callback)).rejects.toThrow('another issuer');
  expect(iroh.sent(TOKEN)).toEqual([]);
});

test('a pending sign-in is given once, and expires', async () => {
  const { store, openTab, consent } = await createBrowser();
  const tab = await openTab();
  const [first, second] = [(await consent(tab)).get('state'), (await consent(tab)).get('state')];
  const taken = await Promise.all([takePending(store, first), takePending(store, first)]);
  expect(taken).toEqual([expect.objectContaining({ verifier: expect.any(String) }), 'used']);
  vi.setSystemTime(Date.now() + 21 * 60_000);
  await expect(takePending(store, second)).rejects.toThrow('expired');
  await consent(tab);
  expect(await store.keys('pending')).toHaveLength(1);
});

test('a used sign-in keeps where it led, and not its verifier; one that 0.2.0 used is still known', async () => {
  const { store, openTab, consent } = await createBrowser();
  const state = (await consent(await openTab())).get('state');
  const { verifier } = await takePending(store, state);
  expect(await tracePending(store, state)).toEqual({
    returnTo: '/',
    belongsTo: '["https://iroh.test","client-sandbox",""]',
  });
  expect(JSON.stringify([...store.records])).not.toContain(verifier);
  store.records.set('pending old', { version: 1, createdAt: Date.now(), takenBy: 'another tab' });
  expect([await tracePending(store, 'old'), await takePending(store, 'old')]).toEqual([{}, 'used']);
  expect(await tracePending(store, 'unknown')).toBeUndefined();
});
