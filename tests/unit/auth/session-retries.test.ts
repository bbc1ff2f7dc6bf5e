import { describe, expect, test } from 'vitest';
import { answer, TOKEN, WHOAMI } from '../../support/faults.ts';
import { call, MINUTE, signedIn } from '../../support/session.ts';
import { outcome, pass, useSimulatedTime } from '../../support/tabs.ts';

useSimulatedTime();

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
