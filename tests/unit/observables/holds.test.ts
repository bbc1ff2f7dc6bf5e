import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createHolds } from '../../../src/observables/holds.ts';
import { createRecipients } from '../../../src/triage/recipients.ts';

const ADDRESS = 'First.Last@mail.corp.example';
const LINK = 'https://login.example.net/';
const encoded = (encoding, text = ADDRESS) => Buffer.from(text).toString(encoding);

const holdOf = (type, value, recipients = []) =>
  createHolds(['corp.example'], createRecipients(recipients))({ type, value, key: value });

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
  ['email', 'n0-7-first===corp.example@mailer.example', 'carries our address'],
  ['email', 'SRS0=a1b2=XY=corp.example=first@forwarder.example', 'carries our address'],
  ['email', 'bounce+first=corp.example-17@mailer.example', 'carries our address'],
  ['email', 'bounce-first=40corp.example@mailer.example', 'carries our address'],
  ['email', 'owner-list*first**corp*-example@mailer.example', 'carries our address'],
  ['email', '//login.example.net/first@corp.example.html', 'carries our address'],
  ['md5', encoded('hex', 'sam@corp.example'), 'carries our address'],
  ['file_path', String.raw`\\files.corp.example\share`, 'carries our address'],
  ['url', `${LINK}personal/first_corp_example/a`, 'carries our address'],
  ['url', `${LINK}logos/corp.example.png`, 'carries our address'],
  ['url', 'https://vpn.corp.example:port/', 'carries our address'],
  ['url', 'ldap://DC.CORP.EXAMPLE/', 'carries our address'],
  ['url', `${LINK}?e=${ADDRESS}&x=%${'25'.repeat(5000)}`, 'carries our address'],
  ['domain', 'vpn-corp-example.translate.goog', 'carries our address'],
  ['domain', 'www-corp-example.cdn.ampproject.org', 'carries our address'],
  ['url', `${LINK}?u=example.net_a_vpn-corp-example.translate.goog`, 'carries our address'],
  ['url', 'https://jira.corp.example.mcas.ms/', 'carries our address'],
  ['url', 'http://[::ffff:10.0.0.1]/', 'private'],
  ['url', 'http://0xa000001/', 'private'],
  ['url', 'http://localhost:8080/a', 'private'],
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
  ['domain', 'corp.example.signin.example.net', undefined],
  ['domain', 'corp.example_signin.example.net', undefined],
  ['domain', 'corp-example.example.net', undefined],
  ['domain', 'corp-example.translate.goog.example.net', undefined],
  ['domain', 'not-corp.example.mcas.ms', undefined],
  ['url', 'https://corp.example.signin.example.net/', undefined],
  ['url', `${LINK}?site=corp.examples`, undefined],
  ['email', 'boss@corp.examples', undefined],
  ['email', 'bounce-first=corp.example.org@mailer.example', undefined],
])('the %s %s is held as %s', (type, value, hold) => expect(holdOf(type, value)).toBe(hold));

test('a recipient under another domain counts as ours, and its domain does not', () => {
  const held = (type, value) => holdOf(type, value, ['first@example.org']);
  expect(held('email', 'First@example.org')).toBe('recipient');
  expect(held('url', LINK + encoded('base64', 'first@example.org'))).toBe('carries our address');
  expect(held('email', 'first@example.org-x')).toBe('carries our address');
  expect(held('email', 'e=first@example.org')).toBe('carries our address');
  expect(held('email', 'other@example.org')).toBeUndefined();
});

test.each([
  ['n0-7-me===example.org@mailer.example', 'carries our address'],
  ['bounce-me+example.org@mailer.example', 'carries our address'],
  ['SRS0=a1b2=XY=example.org=me@forwarder.example', 'carries our address'],
  ['prvs=1234abcd=me@example.org', 'carries our address'],
  ['me+news@example.org', 'carries our address'],
  ['bounce-name=example.org@mailer.example', undefined],
  ['not.me@example.org', undefined],
])('with the recipient me@example.org, %s is held as %s', (value, hold) =>
  expect(holdOf('email', value, ['me@example.org'])).toBe(hold),
);

test('an own domain of one label counts only where a host stands', () => {
  const held = (rest) => createHolds(['corp'])({ type: 'url', value: LINK + rest, key: rest });
  expect(['?u=http://wiki.corp/', '?u=http://corp/', 'corp/about'].map(held)).toEqual([
    'carries our address',
    'carries our address',
    undefined,
  ]);
});

test('a link to a private address is held back inside another, even with no domains of ours', () =>
  expect(createHolds([])({ type: 'url', value: `${LINK}?u=http%3A%2F%2F10.0.0.1`, key: '' })).toBe(
    'carries our address',
  ));

test('an escape that is no UTF-8 is read as Latin-1', () =>
  expect(
    createHolds(['xn--bcher-kva.example'])({ type: 'url', value: `${LINK}?u=a%40b%FCcher.example`, key: '' }),
  ).toBe('carries our address'));

test.each([
  ['ip', '198.51.100.7', 'ours'],
  ['ipv6', '::ffff:198.51.100.7', 'ours'],
  ['ipv6', '64:ff9b::c633:6407', 'ours'],
  ['url', 'http://[::ffff:198.51.100.7]/admin', 'ours'],
  ['url', 'http://0xc6336407/', 'ours'],
  ['ipv6', '::ffff:198.51.100.8', undefined],
  ['ipv6', '2001:db8::c633:6407', undefined],
])('with an address among the own domains, the %s %s is held as %s', (type, value, hold) =>
  expect(createHolds(['198.51.100.7'])({ type, value, key: '' })).toBe(hold),
);

test('the end of a link that was taken for an address is searched whole', () =>
  expect(holdOf('email', '//login.example.net/unsub-me@example.org', ['me@example.org'])).toBe(
    'carries our address',
  ));
