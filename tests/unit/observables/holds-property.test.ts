import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createHolds } from '../../../src/observables/holds.ts';
import { createRecipients } from '../../../src/triage/recipients.ts';

const OWN_DOMAINS = ['acme.example', 'xn--bcher-kva.example', 'xn--e1afmkfd.test'];
const RECIPIENTS = createRecipients(['sam.sample@mail.test', 'kim@müller.test']);

const holdOf = (type, value) => createHolds(OWN_DOMAINS, RECIPIENTS)({ type, value, key: value });

const asNames = (host) => [host, `https://${host}/admin?a=1`, `http://${host}:8443`, `first.last@${host}`];
const asUrls = (host) => [`http://${host}/`, `https://admin@${host}:8443/a`];
const asRecipients = (address) => ['@', '=', '===', '+', '_at_'].map((sign) => address.replace('@', sign));

const OURS = {
  name: [
    'acme.example',
    'vpn.acme.example',
    'VPN.Acme.Example',
    'jira.acme.example.',
    'vpn。acme。example',
    'bücher.example',
    'WWW.BÜCHER.example',
    'shop.xn--bcher-kva.example',
    'пример.test',
    'vpn-acme-example.translate.goog',
  ].flatMap(asNames),
  recipient: ['Sam.Sample@mail.test', 'kim@müller.test', 'kim@xn--mller-kva.test'].flatMap(asRecipients),
  'private address': [
    '10.0.0.1',
    '167772161',
    '0xc0.0xa8.0.1',
    '0300.0250.0.1',
    '[::ffff:10.0.0.1]',
    '[fd00:0:0:0:0:0:0:1]',
  ].flatMap(asUrls),
};

const FOREIGN = {
  name: [
    'notacme.example',
    'not-acme.example',
    'acme.example.org',
    'acme.example-login.test',
    'vpn.acme.example.signin.test',
    'kochbücher.example',
    'not--acme-example.translate.goog',
  ].flatMap(asNames),
  recipient: ['sam.other@mail.test', 'sam.sample@other.test', 'kim@muller.test'].flatMap(asRecipients),
  'private address': [
    '192.0.2.1',
    '3221225985',
    '[::ffff:192.0.2.1]',
    '10.example.net',
    '10-11.test',
  ].flatMap(asUrls),
};

const bytesAs = (encoding) => (text) => Buffer.from(text).toString(encoding);
const everyByte = (text) => bytesAs('hex')(text).replace(/../g, '%$&');
const eachSign = (write) => (text) => text.replace(/[^a-z\d]/gi, (sign) => write(sign.charCodeAt(0)));
const withSign = (sign) => (text) =>
  text.replace(/[^a-z\d.]/gi, (one) => everyByte(one).toUpperCase().replaceAll('%', sign));

const ENCODINGS = {
  plain: (text) => text,
  percent: encodeURIComponent,
  'percent, twice': (text) => encodeURIComponent(encodeURIComponent(text)),
  'percent, only the dots': (text) => text.replaceAll('.', '%2e'),
  'percent, every byte': everyByte,
  base64: bytesAs('base64'),
  base64url: bytesAs('base64url'),
  'base64, one byte on': (text) => bytesAs('base64url')(` ${text}`),
  'base64, two bytes on': (text) => encodeURIComponent(bytesAs('base64')(`u=${text}`)),
  'base64, after a tag': (text) => `a1${bytesAs('base64url')(` ${text}`)}`,
  token: (text) => `e30.${bytesAs('base64url')(JSON.stringify({ to: text }))}.c2ln`,
  hex: bytesAs('hex'),
  'hex, in capitals': (text) => bytesAs('hex')(text).toUpperCase(),
  'Proofpoint v3': withSign('*'),
  SendGrid: withSign('-'),
  'HTML, decimal': eachSign((code) => `&#${code};`),
  'HTML, hex': eachSign((code) => `&#x${code.toString(16)};`),
  'HTML, named': (text) =>
    text.replaceAll('&', '&amp;').replaceAll('.', '&period;').replaceAll('@', '&commat;'),
  'JavaScript, bytes': (text) => text.replace(/[.:/@]/g, (sign) => `\\x${sign.charCodeAt(0).toString(16)}`),
  'JavaScript, escape()': eachSign((code) => `%u${code.toString(16).padStart(4, '0')}`),
  'JSON, slashes': (text) => text.replaceAll('/', '\\/'),
  'JSON, numbers': eachSign((code) => `\\u${code.toString(16).padStart(4, '0')}`),
};

const WRAPPERS = {
  parameter: (text) => `https://www.example.com/url?q=${text}&sa=D`,
  'last parameter': (text) => `https://login.example.net/authorize?id=7&redirect_uri=${text}`,
  path: (text) => `https://click.example.net/CL0/${text}/1/0100`,
  fragment: (text) => `https://login.example.net/#${text}`,
  'Safe Links': (text) =>
    `https://eur01.safelinks.protection.outlook.com/?url=${encodeURIComponent(`https://example.net/?u=${text}`)}&data=05`,
  'Proofpoint v2': (text) =>
    `https://urldefense.proofpoint.com/v2/url?u=${withSign('-')(`https://example.net/?u=${text}`).replaceAll('-2F', '_')}&d=DwMF`,
};

const keyIn = (table) => fc.constantFrom(...Object.keys(table));
const layers = fc.array(fc.tuple(keyIn(ENCODINGS), keyIn(WRAPPERS)), { minLength: 1, maxLength: 3 });

const wrapped = (name, chosen) =>
  chosen.reduce((text, [encoding, wrapper]) => WRAPPERS[wrapper](ENCODINGS[encoding](text)), name);

const expectHold = (names, hold) =>
  fc.assert(
    fc.property(fc.constantFrom(...names), layers, (name, chosen) => {
      expect(holdOf('url', wrapped(name, chosen))).toBe(hold);
    }),
    { numRuns: 1000 },
  );

test.each(Object.keys(OURS))('a %s of ours is held back under any wrappers and encodings', (kind) =>
  expectHold(OURS[kind], 'carries our address'),
);

test.each(Object.keys(FOREIGN))('a %s that only looks like ours is sent under the same', (kind) =>
  expectHold(FOREIGN[kind], undefined),
);
