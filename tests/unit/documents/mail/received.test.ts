import { describe, expect, test } from 'vitest';
import { parseDate } from '../../../../src/documents/mail/headers/date.ts';
import { parseReceived } from '../../../../src/documents/mail/headers/received.ts';
import { WHEN } from '../../../support/mails.ts';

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
    ['a user before the address', `${claimed} (user@${address})`, { address, claimed }],
    ['IPv4 inside IPv6', `${claimed} ([::FFFF:${address}])`, { address, claimed }],
    ['the same, in hex', `${claimed} ([::ffff:c000:201])`, { address: '::ffff:c000:201', claimed }],
    ['an interface', `${claimed} ([fe80::1%12])`, { address: 'fe80::1', claimed }],
    ['a time, which is no IPv6', `${claimed} (10:00:00)`, { claimed }],
    ['two colons, which are none either', `${claimed} (::)`, { claimed }],
    ['a comment with no space before it', `${claimed}(${address})`, { address, claimed }],
    ['a comment with spaces inside it', `${claimed} ( ${name} [${address}] )`, { address, name, claimed }],
    ['a comment that spells a keyword', `${claimed} (with) (${address})`, { address, claimed }],
    ['an escaped bracket', `${claimed} (a \\) by x) (${address})`, { address, claimed }],
    ['an address in prose', `${claimed} (${address}) (login from 192.0.2.1)`, { address, claimed }],
    ['an address in the greeting alone', 'unknown (HELO [192.0.2.1])', { claimed: '192.0.2.1' }],
    ['an address as the user’s name', `[${address}] (ident=a@[192.0.2.2])`, { address }],
    ['a greeting beside a bare address', `unknown (HELO ${claimed} ${address})`, { address, claimed }],
    ['a name with no address to look up', `${name} (HELO ${claimed})`, { claimed }],
    ['no name at all', `unknown (${address})`, { address }],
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
    ['2 Mar 2026\t09:00:00  +0000', '2026-03-02T09:00:00Z'],
    ['2 Abc 2026 09:00:00 +0000', undefined],
    ['2 Mar 2026 09:00:00', undefined],
    ['2 Mar 2026 09:00:00 IST', undefined],
  ])('the time %s', (written, time) => expect(parseDate(written)).toBe(time && Date.parse(time)));
});

test('keywords count in any case, and only the first of each', () =>
  expect(parseReceived('FROM a.example.net BY mx.corp.example id 1 by other.example.net')).toEqual({
    claimed: 'a.example.net',
    by: 'mx.corp.example',
  }));
