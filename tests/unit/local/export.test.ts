import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readArguments } from '../../../src/local/arguments.ts';
import { exportSite } from '../../../src/local/export-site.ts';
import { scratch } from '../../support/scratch.ts';

const SITE = new Map([
  ['/index.html', 'new'],
  ['/callback.html', '<title>IROH Lens</title>'],
  ['/_headers', 'new'],
  ['/assets/a.js', 'new'],
]);
const EARLIER = { 'callback.html': '<title>IROH Lens</title>old', 'index.html': 'old' };
const CLIENT = ['--region', 'eu', '--client-id', 'client-new'];
const OLD = { region: 'us', clientId: 'client-old', scopes: 'inspect', ownDomains: ['acme.example'] };

function folderWith(files) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const withConfig = (config) => folderWith({ ...EARLIER, 'config.json': JSON.stringify(config) });

const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name.replaceAll('\\', '/'), readFileSync(join(folder, name), 'latin1')]),
  );

const configIn = (folder) => JSON.parse(readFileSync(join(folder, 'config.json'), 'utf8'));

const run = (folder, ...options) =>
  exportSite(SITE, folder, readArguments(['export', folder, ...options]).fields);

async function refusalOf(folder, ...options) {
  const before = contentsOf(folder);
  const error = await run(folder, ...options).catch((error) => error);
  expect(error.message).toMatch(/Nothing was written\.$/);
  expect(contentsOf(folder)).toEqual(before);
  return error.message;
}

test.each([
  ['UTF-8', (text) => text],
  ['UTF-8 with a BOM and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16 LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 LE without a BOM', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16 BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('a new client keeps the other fields of a config.json in %s', async (_name, encode) => {
  const old = { ...OLD, contact: { team: 'Zoë’s 試験', hours: [9, 17] }, spare: null };
  const folder = folderWith({ ...EARLIER, 'config.json': encode(JSON.stringify(old, null, 2)) });
  expect(await run(folder, ...CLIENT)).toEqual(['Kept in config.json: scopes, ownDomains, contact, spare.']);
  expect(configIn(folder)).toEqual({ ...old, region: 'eu', clientId: 'client-new' });
});

test('a first export writes the client, the default scopes and the own domains', async () => {
  const folder = join(scratch(), 'new', 'site');
  await run(folder, ...CLIENT, '--own-domains', 'Acme.example, *.b.example', '--own-domains', 'acme.example');
  expect(configIn(folder)).toEqual({
    region: 'eu',
    clientId: 'client-new',
    scopes: ['profile', 'inspect'],
    ownDomains: ['acme.example', 'b.example'],
  });
});

test('own domains and scopes can be set without naming the client again', async () => {
  const folder = withConfig(OLD);
  const notices = await run(folder, '--own-domains', 'b.example', '--scopes', 'profile enrich:read');
  expect(configIn(folder)).toEqual({ ...OLD, ownDomains: ['b.example'], scopes: ['profile', 'enrich:read'] });
  expect(notices).toContainEqual(expect.stringMatching(/^No longer in ownDomains.*acme\.example/));
});

test('own domains can come before the client, with a warning, and scopes cannot', async () => {
  const folder = scratch();
  expect(await refusalOf(folder, '--scopes', 'profile')).toContain('--scopes needs a client');
  expect(await run(folder, '--own-domains', 'b.example')).toEqual([
    expect.stringContaining('names no client'),
  ]);
  expect(configIn(folder)).toEqual({ ownDomains: ['b.example'] });
  await run(folder, ...CLIENT);
  expect(configIn(folder)).toEqual({ ownDomains: ['b.example'], region: 'eu', clientId: 'client-new' });
});

test('a region removes the irohUrl and the sandbox flag that contradict it, and no others', async () => {
  const sandbox = { irohUrl: 'https://localhost:5443', clientId: 'client-sandbox', sandbox: true };
  const folder = withConfig(sandbox);
  expect(await run(folder)).toEqual([expect.stringContaining('a site has no sandbox')]);
  expect(await run(folder, ...CLIENT)).toEqual([expect.stringMatching(/^Removed.*irohUrl, sandbox/)]);
  expect(configIn(folder)).toEqual({ region: 'eu', clientId: 'client-new' });

  const agreeing = {
    irohUrl: 'https://visibility.eu.amp.cisco.com/',
    clientId: 'client-old',
    sandbox: false,
  };
  const other = withConfig(agreeing);
  await run(other, ...CLIENT);
  expect(configIn(other)).toEqual({ ...agreeing, region: 'eu', clientId: 'client-new' });
});

test.each([
  ['{"ownDomains": ["acme.example"],}', 'is not valid JSON at line 1, column 33'],
  ['[]', 'is not a JSON object'],
  ['', 'is empty'],
  [Buffer.from('{"team": "Zoë"}', 'latin1'), 'Save it as UTF-8'],
  ['{"ticket": 12345678901234567891}', 'number too large'],
  ['{"ownDomains": 5}', '"ownDomains" must be'],
])('a config.json of %s is never written over', async (content, problem) => {
  const folder = folderWith({ ...EARLIER, 'config.json': content });
  expect(await refusalOf(folder, ...CLIENT)).toContain(problem);
  expect(await run(folder)).toEqual([expect.stringContaining('was left as it is')]);
  expect(readFileSync(join(folder, 'config.json'))).toEqual(Buffer.from(content));
});

test.each([
  '{"region": "eu", "clientId": "c", "password": "hunter2"}',
  '{"Client Secret": "hunter2"}',
  '{"region": "eu", "clientId": "c", "reply": {"password": "hunter2"}}',
  '{"client_secret": "hunter2",}',
])('the password in %s is refused, and not repeated', async (content) => {
  const folder = folderWith({ ...EARLIER, 'config.json': content });
  for (const options of [[], CLIENT]) {
    const message = await refusalOf(folder, ...options);
    expect(message).toContain('treat it as leaked');
    expect(message).not.toContain('hunter2');
  }
});

test('what a static host keeps in the folder stays, on the first export and the next', async () => {
  const names = [
    '.git/HEAD',
    '.github/workflows/a.yml',
    'CNAME',
    '.nojekyll',
    '.well-known/security.txt',
    'README.md',
  ];
  const theirs = Object.fromEntries(names.map((name) => [name, 'theirs']));
  const folder = folderWith(theirs);
  await run(folder);
  await run(folder, ...CLIENT);
  expect(contentsOf(folder)).toMatchObject({ ...theirs, 'index.html': 'new' });
});

test('a refusal names the files that are in the way, and only those', async () => {
  const earlier = folderWith({ ...EARLIER, CNAME: '', '.env': '', 'notes.txt': '' });
  expect(await refusalOf(earlier)).toContain('holds other files: ".env", "notes.txt".');
  expect(await refusalOf(folderWith({ _headers: 'theirs' }))).toContain('holds other files: "_headers".');
  const many = folderWith(Object.fromEntries([...'abcdefghijkl'].map((name) => [name, ''])));
  expect(await refusalOf(many)).toContain('"j" and 2 more.');
});

test('a file in place of a folder, or the reverse, is found before anything is written', async () => {
  expect(await refusalOf(folderWith({ ...EARLIER, assets: '' }))).toContain('assets is a file');
  expect(await refusalOf(folderWith({ ...EARLIER, '_headers/a': '' }))).toContain('_headers is a folder');
});

test.each([[[]], [CLIENT]])('a near miss is kept and named, with the options %j', async (options) => {
  const folder = withConfig({ region: 'us', clientId: 'client-old', ownDomians: ['acme.example'] });
  expect((await run(folder, ...options)).join()).toMatch(/"ownDomians" is not a field.*"ownDomains"/);
  expect(configIn(folder).ownDomians).toEqual(['acme.example']);
});

test('a field that stands twice is not rewritten as one', async () => {
  const folder = folderWith({
    ...EARLIER,
    'config.json': '{"ownDomains": "a.example", "ownDomains": "b.example"}',
  });
  expect(await refusalOf(folder, ...CLIENT)).toContain('"ownDomains" more than once');
});
