import { expect, test } from 'vitest';
import { requestWithdrawal } from '../../../src/auth/withdrawal.ts';
import { answer, STRICT, TOKEN } from '../../support/faults.ts';
import { HOUR, MINUTE, signedIn, statusOf } from '../../support/session.ts';
import { outcome, pass, useSimulatedTime } from '../../support/tabs.ts';

useSimulatedTime();

const GRANT = 'app-grant';

const withdraw = async ({ tab, send }) => (await outcome(requestWithdrawal(tab, send))).outcome;

test.each([
  ['no network', () => undefined, 'unconfirmed'],
  ['a time-out', () => new Promise(() => {}), 'unconfirmed'],
  ['a 500', answer(500), 'unconfirmed'],
  ['a 429', answer(429, {}, { 'retry-after': '600' }), 'unconfirmed'],
  ['a proxy’s 403', answer(403, '<p>Blocked</p>'), 'unconfirmed'],
  ['a portal’s 200', answer(200, '<p>Log in</p>'), 'unconfirmed'],
  ['a 403', answer(403, { error: 'missing_scope' }), 'refused'],
  ['a 404', answer(404), 'refused'],
  ['a 401 to a new token too', answer(401, { error: 'jwt_revoked' }), 'refused'],
])('after %s, the session stands', async (_, fault, expected) => {
  const browser = await signedIn();
  browser.iroh.fault(GRANT, fault);
  expect([await withdraw(browser), statusOf(browser.tab)]).toEqual([expected, 'signed-in']);
});

test.each([0, 11 * MINUTE])('a revoked grant is already gone, %i ms later', async (delay) => {
  const browser = await signedIn();
  browser.iroh.revokeAll();
  await pass(delay);
  expect(await withdraw(browser)).toBe('already-gone');
});

test('a revoked token whose refresh gets no answer settles nothing', async () => {
  const browser = await signedIn();
  browser.iroh.revokeAll();
  browser.iroh.fault(TOKEN, answer(503));
  expect([await withdraw(browser), statusOf(browser.tab)]).toEqual(['unconfirmed', 'signed-in']);
});

test('an expired refresh token is not a withdrawn grant', async () => {
  const browser = await signedIn({ refreshSeconds: 3600 });
  browser.iroh.settings.clockShift += 2 * HOUR;
  expect([await withdraw(browser), statusOf(browser.tab)]).toEqual(['unconfirmed', 'refused']);
});

test('nor is one that someone else has rotated', async () => {
  const browser = await signedIn(STRICT);
  const { endpoint, refreshToken } = browser.tab.peekGrant();
  const form = { grant_type: 'refresh_token', refresh_token: refreshToken, client_id: endpoint.clientId };
  await outcome(browser.send(endpoint.url, { method: 'POST', body: new URLSearchParams(form) }));
  await pass(11 * MINUTE);
  expect([await withdraw(browser), statusOf(browser.tab)]).toEqual(['unconfirmed', 'refused']);
});

test('an access token that is still good withdraws, though its refresh is refused', async () => {
  const browser = await signedIn();
  browser.iroh.fault(TOKEN, answer(400, { error: 'invalid_grant' }));
  await pass(9.5 * MINUTE);
  expect(await withdraw(browser)).toBe('withdrawn');
});

test('a confirmation counts when it comes after a sign-out', async () => {
  const browser = await signedIn();
  const held = browser.iroh.hold(GRANT);
  const withdrawing = requestWithdrawal(browser.tab, browser.send);
  await held.reached;
  await browser.tab.signOut();
  held.release();
  expect(await outcome(withdrawing)).toEqual({ outcome: 'withdrawn' });
});
