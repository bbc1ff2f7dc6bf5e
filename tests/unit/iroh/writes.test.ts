import { expect, test } from 'vitest';
import { bearerFetch } from '../../../src/auth/authorized-fetch.ts';
import { createClient } from '../../../src/iroh/clients.ts';
import { answer, DELIBERATE, INSPECT, loseReply, TOKEN } from '../../support/faults.ts';
import { CONNECTION, createBrowser, outcome, pass, useSimulatedTime } from '../../support/tabs.ts';

useSimulatedTime();

const CASES = '/cases';
const IN_DOUBT = {
  message: expect.stringMatching(/may have been carried out: check before you send it again\.$/),
  details: { mayBeCarriedOut: true },
};

/** The first request meets the fault, and any later one succeeds. */
async function sendThrough(fault, options, path = CASES) {
  const { iroh, signIn } = await createBrowser();
  const tab = await signIn();
  iroh.fault(path, fault, 1);
  iroh.fault(path, answer(201));
  const result = await outcome(tab.fetch(path, options)).catch((error) => error);
  return { result, sent: iroh.sent(path).length };
}

const UNCLEAR = [
  ['a 504', answer(504)],
  ['a 503', answer(503)],
  ['a 408', answer(408)],
  ['a time-out', () => new Promise(() => {})],
  ['a lost reply', loseReply],
  ['a proxy’s page', answer(200, '<h1>Log in to the Wi-Fi</h1>')],
];

test.each(['POST', 'post', 'PATCH'].flatMap((method) => UNCLEAR.map((fault) => [method, ...fault])))(
  'a %s that meets %s is sent once, and may have been carried out',
  async (method, _, fault) => {
    const { result, sent } = await sendThrough(fault, { method, body: '{}' });
    expect(sent).toBe(1);
    expect(result).toMatchObject({ kind: 'unavailable', ...IN_DOUBT });
    expect(result.message).not.toContain('try again');
  },
);

test.each([
  ['a POST after a 401', answer(401, { error: 'jwt_expired' }), { method: 'POST' }],
  ['a PATCH after a 429', answer(429, {}, { 'retry-after': '2' }), { method: 'PATCH' }],
  ['a POST with once: false', answer(504), { method: 'POST', once: false }],
  ['a PUT', answer(504), { method: 'PUT' }],
  ['a DELETE', answer(504), { method: 'DELETE' }],
  ['inspect', answer(504), { method: 'POST' }, `/iroh${INSPECT}`],
  ['enrich', answer(504), { method: 'POST' }, `/iroh/iroh-enrich${DELIBERATE}`],
])('%s is repeated', async (_, fault, options, path = CASES) => {
  expect(await sendThrough(fault, options, path)).toMatchObject({ result: { status: 201 }, sent: 2 });
});

test.each([
  ['a refused write', answer(409), { method: 'POST' }],
  ['a read', answer(504), { once: true }],
])('%s is not in doubt', async (_, fault, options) => {
  const { result, sent } = await sendThrough(fault, options);
  expect([sent, result.name, result.details.mayBeCarriedOut]).toEqual([1, 'IrohError', undefined]);
});

test('nor is a write whose refresh failed before it was sent', async () => {
  const { iroh, signIn } = await createBrowser();
  const tab = await signIn();
  await pass(11 * 60_000);
  iroh.fault(TOKEN, answer(504));
  const error = await outcome(tab.fetch(CASES, { method: 'POST' })).catch((failure) => failure);
  expect([error.kind, error.details.mayBeCarriedOut]).toEqual(['unavailable', undefined]);
  expect(iroh.sent(CASES)).toEqual([]);
});

test('a write that is answered after a sign-out is in doubt', async () => {
  const { iroh, signIn } = await createBrowser();
  const tab = await signIn();
  iroh.fault(CASES, () => tab.signOut().then(answer(201)));
  await expect(outcome(tab.fetch(CASES, { method: 'POST' }))).rejects.toMatchObject({
    kind: 'signed-out',
    ...IN_DOUBT,
  });
});

test('so is a registration that fails under a pasted token', async () => {
  const { iroh, send } = await createBrowser();
  iroh.fault('/clients', answer(504));
  const registering = createClient(bearerFetch(send, CONNECTION.irohUrl, 'pasted'), {});
  await expect(outcome(registering)).rejects.toMatchObject(IN_DOUBT);
});
