import { describe, expect, test } from 'vitest';
import { describeGrant, removeOwnTokens, revealAccessToken } from '../../../src/auth/disclosure.ts';
import { toCurl } from '../../../src/iroh/curl.ts';
import { inspect } from '../../../src/iroh/inspect.ts';
import { curlCommand } from '../../../src/ui/session/curl-command.ts';
import { describeSessionLength } from '../../../src/ui/session/session-length.ts';
import { answer, INSPECT, rewrite, TOKEN } from '../../support/faults.ts';
import { call, signedIn, statusOf } from '../../support/session.ts';
import { createBrowser, outcome, useSimulatedTime } from '../../support/tabs.ts';

useSimulatedTime();

async function signInWith(fields, settings = {}) {
  const browser = await createBrowser(settings);
  browser.iroh.fault(
    TOKEN,
    rewrite((reply) => ({ ...reply, ...fields })),
    1,
  );
  return { ...browser, tab: await browser.signIn() };
}

describe('how long the session lasts', () => {
  test.each([
    ['an unlimited', {}, {}, /^You stay signed in .* until you sign out/],
    ['a limited', {}, { refreshSeconds: 3600 }, /^The refresh token expires on .* unless the app is open/],
    ['an opaque', { refresh_token: 'opaque' }, {}, /^IROH does not say how long/],
    ['an undated', { refresh_token: `x.${btoa('{"sub":"a"}')}.x` }, {}, /^IROH does not say how long/],
    ['no', { refresh_token: null }, {}, /^IROH gave no refresh token.* expires, on /],
  ])('with %s refresh token', async (_, fields, settings, expected) => {
    const grant = describeGrant((await signInWith(fields, settings)).tab);
    expect(describeSessionLength(grant, true)).toMatch(expected);
    expect(describeSessionLength(grant, false)).toContain('30 minutes without use');
    expect(describeSessionLength(grant, false)).not.toContain('You stay signed in');
  });

  test.each(['refreshNow', 'tryRefresh'])('with no refresh token, %s does not end it', async (method) => {
    const { tab } = await signInWith({ refresh_token: null });
    await expect(outcome(tab[method]())).rejects.toThrow('no refresh token');
    expect(statusOf(tab)).toBe('signed-in');
    expect(await call(tab)).toHaveProperty('user');
  });
});

describe('a copied command', () => {
  test.each([
    ['https://localhost:5443/a', true],
    ['https://127.0.0.1/a', true],
    ['https://[::1]:5443/a', true],
    ['https://visibility.amp.cisco.com/localhost', false],
    ['https://localhost.example.net/a', false],
    ['https://127.0.0.1.example.net/a', false],
    ['https://localhost@example.net/a', false],
    ['https://localhost\\@example.net/a', false],
    ['https://192.0.2.1/a', false],
  ])('for %s, skips the certificate check: %s', (url, expected) => {
    expect(toCurl({ method: 'GET', url, headers: {} }).includes('--insecure')).toBe(expected);
  });

  async function commandFor({ tab, log }, text) {
    await outcome(inspect(tab.fetch, text));
    return curlCommand(log.at(-1), (body) => removeOwnTokens(tab, body));
  }

  test('keeps text that only looks like a token', async () => {
    const link = `https://example.net/?d=${btoa('{"campaign":"sample-1234"}')}`;
    const { text, caveat } = await commandFor(await signedIn(), link);
    expect([text, caveat]).toEqual([expect.stringContaining(link), undefined]);
  });

  test('has no part of a token that was cut, and the log has no whole one', async () => {
    const browser = await signedIn();
    const token = await revealAccessToken(browser.tab);
    for (const part of [token, token.slice(0, 400), token.slice(400)]) {
      const { text, caveat } = await commandFor(browser, part);
      expect(text).toContain('{"content":"[token removed]"}');
      expect(caveat).toContain('changed');
    }
    expect(JSON.stringify(browser.log)).not.toContain(token);
  });

  test('has no opaque token, even one that has been replaced since', async () => {
    const browser = await signInWith({ access_token: 'opaque/secret+1=' });
    const token = await revealAccessToken(browser.tab);
    await outcome(browser.tab.refreshNow());
    browser.iroh.fault(INSPECT, answer(200, []));
    expect((await commandFor(browser, `seen ${token}`)).text).toContain('seen [token removed]');
  });
});
