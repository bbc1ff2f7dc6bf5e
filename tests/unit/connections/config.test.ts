import { expect, test } from 'vitest';
import { readClientReply } from '../../../src/connections/client-reply.ts';
import { parseConfig } from '../../../src/connections/config.ts';
import { toConfigFile } from '../../../src/connections/config-file.ts';

const EU = {
  irohUrl: 'https://visibility.eu.amp.cisco.com',
  clientId: 'client-1',
  scopes: ['profile', 'inspect'],
};
const CLEAN = '{"region":"eu","clientId":"client-1"}';
const parse = (config) =>
  parseConfig(Buffer.from(typeof config === 'string' ? config : JSON.stringify(config)));

test.each([
  `\ufeff\r\n${CLEAN}\r\n`,
  { region: ' EU ', clientId: ' client-1\n', scopes: 'profile, inspect' },
  {
    irohUrl: ' https://Visibility.eu.amp.cisco.com/ ',
    clientId: 'client-1',
    scopes: [' profile', 'inspect', 'profile'],
  },
  { region: 'eu', irohUrl: '', clientId: 'client-1', scopes: [], comment: 'ours' },
  { region: 'eu', clientId: 'client-1', scope: 'enrich', client_id: 'x', own_domains: 'example.com' },
  toConfigFile(EU),
])('reads %j', (config) => expect(parse(config)).toEqual(EU));

test('reads UTF-16', () => {
  expect(parseConfig(Buffer.from(`\ufeff${CLEAN}`, 'utf16le'))).toEqual(EU);
  expect(parseConfig(Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16())).toEqual(EU);
});

test('a web page is no config', () => expect(parse('\n<!DOCTYPE html><p>Not found')).toBeUndefined());

test.each([
  [{ region: 'mars' }, '"region" must be us, eu or apjc'],
  [{ region: 'constructor' }, '"region"'],
  [{ region: undefined }, '"region"'],
  [{ region: 7 }, '"region" must be a string'],
  [{ irohUrl: 'https://other.example' }, '"irohUrl" contradicts'],
  [{ region: undefined, irohUrl: 'http://iroh.example' }, '"irohUrl" must be an HTTPS origin'],
  [{ region: undefined, irohUrl: 'https://iroh.example/path' }, '"irohUrl"'],
  [{ region: undefined, irohUrl: 'https://me:pw@iroh.example' }, '"irohUrl"'],
  [{ clientId: '' }, '"clientId"'],
  [{ clientId: 'client-…' }, '"clientId"'],
  [{ scopes: [1] }, '"scopes"'],
  [{ scopes: 'enrich:all' }, '"scopes"'],
  [{ clientPassword: 'hunter2' }, 'every visitor could read a client password'],
  [{ client_secret: 'hunter2' }, '"client_secret" is refused'],
])('refuses %j', (change, message) =>
  expect(() => parse({ ...JSON.parse(CLEAN), ...change })).toThrow(message),
);

test.each(['{"password": hunter2}', '[]', ''])('refuses %j without quoting it', (text) =>
  expect(() => parse(text)).toThrow(/^config\.json is (?!.*hunter2)/),
);

test.each([
  [CLEAN, false],
  [toConfigFile({ ...EU, ownDomains: ['example.com'], sandbox: true }), false],
  ['<p>Not found', false],
  ['{"region":"eu","clientId":"client-1","comment":""}', true],
  ['{"ownDomains":"example.com"}', true],
  ['\n{"region":', true],
  ['', true],
])('%j is handed on for a diagnosis: %s', async (text, isSuspect) => {
  let suspect: string | undefined;
  await Promise.allSettled([(async () => parseConfig(Buffer.from(text), (given) => (suspect = given)))()]);
  expect(suspect).toBe(isSuspect ? text : undefined);
});

test('reads a pasted client, and says what stands in its way', () => {
  const reply = {
    id: 'client-1',
    name: 'Ours',
    scopes: ['profile'],
    redirects: ['https://a.example/'],
    'approved?': false,
  };
  expect(readClientReply(`HTTP/1.1 201\n\n${JSON.stringify(reply)}\n$ `, 'https://b.example/')).toEqual({
    clientId: 'client-1',
    name: 'Ours',
    scopes: ['profile'],
    warnings: [expect.stringContaining('not approved'), expect.stringContaining('https://b.example/')],
  });
});

test.each([
  ['{"id":"c","password":"hunter2"}', 'cannot keep a password'],
  ['{"id":"c","client-type":"confidential"}', 'confidential'],
  ['{"error":"x"}', 'with an "id"'],
])('refuses the pasted %s', (text, message) => expect(() => readClientReply(text, '')).toThrow(message));

test('own domains are read however they are written, and survive a download', () => {
  const connection = parse({ ...JSON.parse(CLEAN), ownDomains: '*.Example.com, @bücher.example. corp' });
  expect(connection.ownDomains).toEqual(['example.com', 'xn--bcher-kva.example', 'corp']);
  expect(parse(toConfigFile(connection))).toEqual(connection);
  for (const ownDomains of [['https://example.com'], [7], '.'])
    expect(() => parse({ ...JSON.parse(CLEAN), ownDomains })).toThrow('"ownDomains" must be domains');
});

const withDomains = (ownDomains) => parse({ ...JSON.parse(CLEAN), ownDomains });

test.each([
  '198.51.100',
  '198.51.100.',
  '0x7f.1',
  '0x7f.0.0.1',
  '1234',
  '010.0.0.1',
  '１２３４',
  '198.51.100.256',
  '198.51.100.0/24',
  'https://example.com',
  'a..example',
  1234,
  true,
  null,
])('own domains refuse %j by name', (entry) =>
  expect(() => withDomains(['example.com', entry, 'example.net'])).toThrow(
    expect.objectContaining({
      field: 'ownDomains',
      problem: `must be domains such as example.com, and ${JSON.stringify(entry)} is not one.`,
    }),
  ),
);

test('own domains take a whole IPv4 address, and names with digits', () =>
  expect(withDomains('198.51.100.7 10.0.0.100 192.168.001.001 007.example 1234.example').ownDomains).toEqual([
    '198.51.100.7',
    '10.0.0.100',
    '192.168.1.1',
    '007.example',
    '1234.example',
  ]));
