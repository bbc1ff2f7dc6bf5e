import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseAuthenticationResults } from '../../src/documents/mail/headers/authentication-results.ts';
import { parseDate } from '../../src/documents/mail/headers/date.ts';
import { parseReceived } from '../../src/documents/mail/headers/received.ts';
import { parseReceivedSpf } from '../../src/documents/mail/headers/received-spf.ts';
import { describeRelays } from '../../src/investigation/mail/route.ts';
import { cardUnder, ENTRY, results, WHEN, wordsOf } from '../support/mails.ts';

describe('what a server saw, and what was claimed', () => {
  const [address, name, claimed] = ['198.51.100.7', 'seen.example.net', 'said.example.org'];

  test.each([
    [
      'Postfix',
      `${claimed} (${name} [${address}]) (Client CN "192.0.2.1", Issuer "x")`,
      { address, name, claimed },
    ],
    ['Postfix, with no name', `[192.0.2.1] (unknown [${address}])`, { address, claimed: '192.0.2.1' }],
    ['Postfix, over IPv6', `${name} (${name} [IPv6:2001:DB8::7])`, { address: '2001:db8::7', name }],
    ['Sendmail', `${claimed} (user@${name} [${address}])`, { address, name, claimed }],
    ['Gmail', `${claimed} (${name}. [${address}])`, { address, name, claimed }],
    ['Exim', `${name} ([${address}]:4711 helo=${claimed})`, { address, name, claimed }],
    [
      'Exim, with no name',
      `[${address}] (helo=[192.0.2.1] ident=[192.0.2.2])`,
      { address, claimed: '192.0.2.1' },
    ],
    ['qmail', `unknown (EHLO [192.0.2.1]) (${address})`, { address, claimed: '192.0.2.1' }],
    ['qmail, with a name', `${name} (HELO ${claimed}) (${address})`, { address, name, claimed }],
    ['Yahoo', `${address} (EHLO ${claimed})`, { address, claimed }],
    ['Exchange', `${claimed} (${address})`, { address, claimed }],
    ['fetchmail', `${claimed} [${address}]`, { address, claimed }],
    ['a greeting that is a keyword', `by (unknown [${address}])`, { address, claimed: 'by' }],
    ['a greeting with a semicolon', `a; (unknown [${address}])`, { address, claimed: 'a' }],
    ['no address', claimed, { claimed }],
  ])('%s', (_, peer, expected) =>
    expect(parseReceived(`from ${peer} by MX.corp.example with ESMTP id 1; ${WHEN}`)).toEqual({
      ...expected,
      by: 'mx.corp.example',
      protocol: 'esmtp',
      time: Date.UTC(2026, 2, 2, 9),
    }),
  );

  test.each([
    ['Mon,  2 Mar 2026 01:30:05 -0730 (PST)', '2026-03-02T09:00:05Z'],
    ['2 Mar 26 04:00 EST', '2026-03-02T09:00:00Z'],
    ['2026-03-02 09:00:00.123456789 +0000 UTC m=+1.5', '2026-03-02T09:00:00Z'],
    ['2 Mar 2026 09:00:00', undefined],
    ['2 Mar 2026 09:00:00 IST', undefined],
  ])('the time %s', (written, time) => expect(parseDate(written)).toBe(time && Date.parse(time)));
});

describe('the origin is the first hop from outside, below', () => {
  const RESULTS = `Authentication-Results: ${results('mx.corp.example', 'pass')}`;

  test.each([
    ['a private address', 'from mx.corp.example (10.0.0.1) by box.corp.example'],
    ['a local delivery', 'from mx.example.com ([192.0.2.1]) by box.corp.example with LMTP'],
    ['a note with no peer', '(qmail 12 invoked from network); 2 Mar 2026 09:00:00 -0000'],
    ['a name of ours that the server looked up', 'from x (mx.corp.example [192.0.2.1]) by box.example.com'],
    ['a neighbour in one network', 'from a.example.com (2001:db8:1::1) by b.example.com (2001:db8:2::2)'],
    [
      'Microsoft’s inner servers',
      'from a.prod.exchangelabs.com (192.0.2.1) by b.prod.outlook.com with HTTPS',
    ],
  ])('%s', async (_, hop) =>
    expect(wordsOf(await cardUnder(`Received: ${hop}`, RESULTS, ENTRY))).toMatchObject({
      Origin: 'out.example.net (198.51.100.7)',
      vouched: ['SPF pass', 'DKIM pass', 'DMARC pass'],
    }),
  );

  test('but not a hoster’s customer, whom SPF was checked for', async () => {
    const hop = 'Received: from vps1.example.com (vps1.example.com [192.0.2.1]) by mx.example.com';
    expect(wordsOf(await cardUnder('Received-SPF: fail', hop, RESULTS, ENTRY))).toMatchObject({
      Origin: 'vps1.example.com (192.0.2.1)',
      vouched: [],
    });
  });
});

test('relays run from the sender, with their times and delays', async () => {
  const card = await cardUnder(
    'Received: from mx.corp.example ([10.0.0.1]) by box.corp.example; 2 Mar 2026 08:59:58 +0000',
    ENTRY,
    'Received: from unknown (HELO pc) (192.0.2.9) by out.example.net; 2 Mar 2026 08:58:30 +0000',
  );
  expect(describeRelays(card, String).map(({ text, remark }) => `${text}: ${remark}`)).toEqual([
    '192.0.2.9, which claimed to be pc → out.example.net: 2026-03-02 08:58:30 UTC, before the origin, so it can be forged',
    'out.example.net (198.51.100.7) → mx.corp.example: 2026-03-02 09:00:00 UTC, after 1 min 30 s, the origin',
    '10.0.0.1, which claimed to be mx.corp.example → box.corp.example: 2026-03-02 08:59:58 UTC, 2 s earlier: the clocks differ',
  ]);
});

test('thousands of headers give a bounded card, and all stay in its text', async () => {
  const flood = Array.from(
    { length: 2000 },
    (_, index) => `Authentication-Results: s${index}; dkim=pass header.d=d${index}.example\n${ENTRY}`,
  );
  const card = await cardUnder(ENTRY, ...flood);
  expect([card.relays.length, card.relaysLeftOut, card.resultSets.length, card.setsLeftOut]).toEqual([
    100, 1901, 2, 1999,
  ]);
  expect(card.text.headers).toContain('d1999.example');
});

describe('any header', () => {
  const pieces = [
    ...'()[]";=\\@:. \t',
    'from ',
    ' by ',
    'HELO ',
    'helo=',
    'spf=',
    'dkim=',
    'pass',
    'header.d=',
    'IPv6:',
    '::1',
    '10.0.0.1',
    'a.example',
    '=?utf-8?B?',
    WHEN,
  ];
  const header = fc
    .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'grapheme', maxLength: 3 })), {
      maxLength: 40,
      size: 'max',
    })
    .map((parts) => parts.join(''));

  test('gives outcomes of letters alone, and a real time or none', () =>
    fc.assert(
      fc.property(header, (value) => {
        for (const { outcome } of [parseAuthenticationResults, parseReceivedSpf].flatMap(
          (parse) => parse(value).results,
        ))
          expect(outcome).toMatch(/^[a-z]+$/);
        expect(parseReceived(value).time ?? 0).not.toBeNaN();
      }),
      { numRuns: 2000 },
    ));

  test('below the origin changes neither it nor the receiver’s results', async () => {
    const top = [`Authentication-Results: mx.corp.example; spf=fail`, ENTRY];
    const name = fc.constantFrom(
      'Received',
      'Received-SPF',
      'Authentication-Results',
      'Authentication-Results-Original',
      'ARC-Authentication-Results',
    );
    const value = fc.oneof(header, fc.constant(results('mx.corp.example', 'pass')));
    const { Receiver, Origin } = wordsOf(await cardUnder(...top));
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(name, value), { maxLength: 6 }), async (below) => {
        const card = await cardUnder(...top, ...below.map((pair) => pair.join(': ')));
        expect(wordsOf(card)).toMatchObject({ Receiver, Origin, vouched: [] });
      }),
      { numRuns: 200 },
    );
  });
});
