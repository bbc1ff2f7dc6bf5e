import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createHolds } from '../../../src/observables/holds.ts';

const ADDRESS = 'First.Last@mail.corp.example';
const LINK = 'https://login.example.net/';
const encoded = (encoding, text = ADDRESS) => Buffer.from(text).toString(encoding);

const holdOf = (type, value, recipients = []) =>
  createHolds(['corp.example'], recipients)({ type, value, key: value });

test.each([
  ['plain', `?e=${ADDRESS}`],
  ['in the fragment', `#${ADDRESS}`],
  ['percent-encoded', `?e=${encodeURIComponent(ADDRESS)}`],
  ['percent-encoded twice', `?e=${encodeURIComponent(encodeURIComponent(ADDRESS))}`],
  ['in base64', `?e=${encodeURIComponent(encoded('base64'))}`],
  ['in base64 beside an escape', `a%20b/${encoded('base64url')}/c`],
  ['in base64 twice', `#${encoded('base64', encoded('base64'))}`],
  ['in a token', `?t=a.${encoded('base64url', JSON.stringify({ to: ADDRESS }))}.b`],
  ['escaped inside base64', `?r=${encoded('base64url', `?e=${encodeURIComponent(ADDRESS)}`)}`],
  ['in UTF-16', `?e=${Buffer.from(ADDRESS, 'utf16le').toString('base64')}`],
  ['in hex', `u/${encoded('hex')}`],
  ['in a gateway’s escapes', '?e=first*40corp.example'],
  ['spelled out', 'first_at_corp.example'],
])('a link with our address %s is held back', (_, rest) =>
  expect(holdOf('url', LINK + rest)).toBe('carries our address'),
);

test('whatever stands around an address in base64', () =>
  fc.assert(
    fc.property(
      fc.stringMatching(/^[\w/-]{0,9}$/),
      fc.stringMatching(/^[\w/-]{0,9}$/),
      fc.string(),
      (a, b, c) => {
        expect(holdOf('url', LINK + a + encoded('base64url', `${c}${ADDRESS} `) + b)).toBe(
          'carries our address',
        );
      },
    ),
  ));

test.each([
  ['email', 'bounce-7-first=corp.example@mailer.example', 'carries our address'],
  ['domain', `${encoded('hex', 'a@corp.example')}.example.net`, 'carries our address'],
  ['ip', '10.0.0.1', 'private'],
  ['ipv6', 'fe80::1', 'private'],
  ['url', 'http://192.168.0.1/admin', 'private'],
  ['url', 'https://www.corp.example/', 'ours'],
  ['email_subject', 'Hello', 'only if selected'],
  ['email', 'boss@corp.example.example.net', undefined],
  ['url', 'https://boss@corp.example.example.net/', undefined],
  ['url', `${LINK}?e=a@notcorp.example`, undefined],
  ['url', `${LINK}${encoded('base64', 'other@example.org')}`, undefined],
  ['domain', '10.example.net', undefined],
])('the %s %s is held as %s', (type, value, hold) => expect(holdOf(type, value)).toBe(hold));

test('a recipient under another domain counts as ours, and its domain does not', () => {
  const held = (type, value) => holdOf(type, value, ['first@example.org']);
  expect(held('email', 'First@example.org')).toBe('recipient');
  expect(held('url', LINK + encoded('base64', 'first@example.org'))).toBe('carries our address');
  expect(held('email', 'first@example.org-x')).toBe('carries our address');
  expect(held('email', 'e=first@example.org')).toBe('carries our address');
  expect(held('email', 'other@example.org')).toBeUndefined();
});
