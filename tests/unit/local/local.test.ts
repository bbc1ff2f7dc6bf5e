import { X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readArguments } from '../../../src/local/arguments.ts';
import { loadCertificate } from '../../../src/local/certificate.ts';
import { exportSite } from '../../../src/local/export-site.ts';
import { contentSecurityPolicy, headersFile } from '../../../src/local/policy.ts';
import { mountSandbox } from '../../../src/local/sandbox/mount.ts';
import { firstLoadSize } from '../../../src/local/size-budget.ts';
import { scratch } from '../../support/scratch.ts';
import { listenPlainly } from '../../support/servers.ts';

test('a certificate is made for loopback, kept, and renewed when it has expired', async () => {
  const folder = scratch();
  const old = await loadCertificate(folder, Date.now() - 400 * 86_400_000);
  const renewed = await loadCertificate(folder);
  expect(renewed.cert).not.toBe(old.cert);
  expect(await loadCertificate(folder)).toEqual(renewed);
  const parsed = new X509Certificate(renewed.cert);
  expect([
    parsed.checkHost('localhost'),
    parsed.checkIP('127.0.0.1'),
    parsed.checkIP('::1'),
    parsed.ca,
  ]).toEqual(['localhost', '127.0.0.1', '::1', false]);
  if (process.platform !== 'win32') expect(statSync(join(folder, 'localhost.key')).mode & 0o777).toBe(0o600);
});

test('a user’s own pair is used and never overwritten', async () => {
  const folder = scratch();
  const [own, other] = [await loadCertificate(scratch()), await loadCertificate(scratch())];
  writeFileSync(join(folder, 'server.crt'), own.cert);
  await expect(loadCertificate(folder)).rejects.toThrow('server.key is missing');
  writeFileSync(join(folder, 'server.key'), other.key);
  await expect(loadCertificate(folder)).rejects.toThrow('not a readable, matching pair');
  writeFileSync(join(folder, 'server.key'), own.key);
  expect(await loadCertificate(folder)).toEqual(own);
  expect(readdirSync(folder)).toEqual(['server.crt', 'server.key']);
});

test('export updates its own folder, and keeps the config.json there', async () => {
  const folder = join(scratch(), 'new', 'site');
  const site = new Map([['/callback.html', '<title>IROH Lens</title>']]);
  await exportSite(new Map([...site, ['/config.json', 'mine']]), folder);
  await exportSite(site, folder);
  expect(readFileSync(join(folder, 'config.json'), 'utf8')).toBe('mine');
});

test('export leaves another site alone, even with the same file names', async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'index.html'), 'theirs');
  await expect(exportSite(new Map([['/index.html', 'ours']]), folder)).rejects.toThrow('holds other files');
  expect(readFileSync(join(folder, 'index.html'), 'utf8')).toBe('theirs');
});

test.each([
  ['--nope', "Unknown option '--nope'"],
  ['--port', '--port'],
  ['--port 0', '--port must be'],
  ['--port -1', '--port'],
  ['--region eu', 'both --region and --client-id'],
  ['--region mars --client-id c', '--region must be us, eu or apjc'],
  ['export', 'one folder'],
  ['export a --port 1', 'does not go with'],
  ['export a --sandbox fail-503=1', '--sandbox does not go with export'],
  ['--region eu --client-id c --sandbox fail-503=1', '--sandbox does not go with a client'],
  ['--scopes profile', 'both --region and --client-id'],
  ['--own-domains https://acme.example/', '--own-domains must be domains'],
  ['export a --own-domains=', '--own-domains needs at least one'],
  ['serve', 'Unknown command "serve"'],
])('iroh-lens %s is refused in one line', (line, message) => {
  expect(() => readArguments(line.split(' '))).toThrow(message);
  expect(() => readArguments(line.split(' '))).toThrow(/^[^\n]+--help\.$/);
});

test('only HTTPS origins can be added to the policy', () => {
  expect(contentSecurityPolicy('https://iroh.example/')).toContain(
    'https://localhost:* https://iroh.example;',
  );
  expect(() => contentSecurityPolicy("https://a.example; script-src 'unsafe-inline'")).toThrow(
    'IROH_LENS_HOSTS',
  );
});

test('the size budget counts what the page links, and nothing else', () => {
  const chunk = (fileName) => ({
    type: 'chunk',
    fileName,
    code: crypto.getRandomValues(new Uint8Array(5000)),
  });
  const size = firstLoadSize({
    page: { type: 'asset', fileName: 'index.html', source: 'first.js' },
    a: chunk('first.js'),
    b: chunk('later.js'),
  });
  expect(Math.floor(size / 1000)).toBe(5);
});

test('no form of the callback’s address may be cached', () => {
  for (const path of ['/callback', '/callback.html'])
    expect(headersFile('')).toContain(`\n${path}\n  Cache-Control: no-store\n`);
});

test.each([
  ['DELETE', '/iroh/oauth2/app-grant/client-sandbox', undefined],
  ['POST', '/iroh/iroh-inspect/inspect', new Blob(['{}']).stream()],
])('the served sandbox answers a %s that states no length', async (method, path, body) => {
  const { origin, close } = await listenPlainly(await mountSandbox(5443));
  onTestFinished(close);
  expect((await fetch(origin + path, { method, body, duplex: 'half' })).status).toBe(401);
});
