import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseAuthenticationResults } from '../../../../src/documents/mail/headers/authentication-results.ts';
import { parseReceived } from '../../../../src/documents/mail/headers/received.ts';
import { parseReceivedSpf } from '../../../../src/documents/mail/headers/received-spf.ts';
import { cardUnder, ENTRY, results, WHEN, wordsOf } from '../../../support/mails.ts';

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

  test('gives outcomes of one plain word, and a real time or none', () =>
    fc.assert(
      fc.property(header, (value) => {
        for (const { outcome } of [parseAuthenticationResults, parseReceivedSpf].flatMap(
          (parse) => parse(value).results,
        ))
          expect(outcome).toMatch(/^[a-z][a-z\d]*(?:[-_][a-z\d]+)*$/);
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
