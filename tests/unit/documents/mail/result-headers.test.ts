import { describe, expect, test } from 'vitest';
import { parseAuthenticationResults } from '../../../../src/documents/mail/headers/authentication-results.ts';
import { parseReceivedSpf } from '../../../../src/documents/mail/headers/received-spf.ts';

describe('Authentication-Results', () => {
  test.each([
    ['"MX.corp.example"; spf=pass', 'mx.corp.example'],
    ['i=1; mx.corp.example; spf=pass', 'mx.corp.example'],
    ['spf = pass', undefined],
    ['arc=none; spf=pass', undefined],
    ['; spf=pass', undefined],
  ])('%s is by %s', (value, server) => expect(parseAuthenticationResults(value).server).toBe(server));

  test.each([
    ['DKIM=DKIM_PASS Header.D=example.org', { domain: 'example.org' }],
    ['dkim=pass header.d=example.org header.d=example.net', { domain: 'example.org' }],
    ['dkim=pass header.d= header.i="<@example.org>"', { domain: 'example.org' }],
    ['dkim=pass header.d= header.s=a', {}],
    ['dkim=pass header.d=none', {}],
    ['dkim=pass reason=100', {}],
    ['dkim=pass; spf=?', {}],
    [`dkim=pass header.s==?utf-8?B?${btoa('; dmarc=pass')}?=`, {}],
  ])('%s is one pass, with %j', (clause, rest) =>
    expect(parseAuthenticationResults(`mx; ${clause}`).results).toEqual([
      { method: 'dkim', outcome: 'pass', ...rest },
    ]),
  );
});

describe('Received-SPF', () => {
  test.each([
    ['pass envelope-from=a@example.org; helo=example.net', { domain: 'example.org' }],
    ['pass (helo) envelope-from=a@example.org; helo=example.net', { domain: 'example.net', heloOnly: true }],
    ['pass (domain of transitioning a@example.org)', { domain: 'example.org' }],
  ])('%s is about %j', (value, rest) =>
    expect(parseReceivedSpf(value).results).toEqual([{ method: 'spf', outcome: 'pass', ...rest }]),
  );

  test('names its server in the comment, and may have no outcome', () =>
    expect(parseReceivedSpf('(MX.corp.example: no answer)')).toEqual({
      server: 'mx.corp.example',
      results: [],
    }));
});

describe('only the envelope’s check is SPF', () => {
  test.each([
    ['None (mx.corp.example: no record) identity=pra; client-ip=192.0.2.1', []],
    ['Pass Identity = "PRA"', []],
    ['Pass scope=pra', []],
    ['Pass (pra)', []],
    ['Pass identity=header-from', []],
    ['Pass identity="mailfrom"', [undefined]],
    ['Pass scope=mfrom', [undefined]],
    ['Pass (helo.corp.example: listed)', [undefined]],
    ['Pass scope=helo', [true]],
  ])('Received-SPF: %s', (value, heloOnly) =>
    expect(parseReceivedSpf(value).results.map((result) => result.heloOnly)).toEqual(heloOnly),
  );

  test.each([
    ['header.from=example.org', []],
    ['identity=pra', []],
    ['smtp.mailfrom=example.org header.from=example.org', [undefined]],
    ['smtp.ehlo=example.org', [true]],
    ['identity=helo', [true]],
  ])('spf=pass %s', (rest, heloOnly) =>
    expect(
      parseAuthenticationResults(`mx; spf=pass ${rest}`).results.map((result) => result.heloOnly),
    ).toEqual(heloOnly),
  );
});

test.each([
  ['perm_fail', 'perm_fail'],
  ['Pass-With-Errors', 'pass-with-errors'],
  ['pass2', 'pass2'],
  ['no_dkim_key', 'no_dkim_key'],
  ['signatureverificationfailed', 'signatureverificationfailed'],
  ['pass.example.com', 'pass_example_com'],
  ['"fail",', 'fail'],
  [`pass${'x'.repeat(40)}`, 'unreadable'],
])('the outcome %s is read whole, as %s', (word, outcome) => {
  expect(parseAuthenticationResults(`mx; dkim=${word}`).results[0].outcome).toBe(outcome);
  expect(parseReceivedSpf(word).results[0].outcome).toBe(outcome);
});
