import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readSite } from '../../src/local/site.ts';
import { expect, test } from '../support/fixtures.ts';
import { installTarball, run, startCommand } from '../support/package.ts';
import { BUILT_SITE } from '../support/paths.ts';
import { freePort } from '../support/servers.ts';
import { button, expectInspectWorks, openFiles, signIn, values } from '../support/user.ts';

test.describe.configure({ mode: 'serial' });

let home = '';

const command = (...args) => startCommand(home, ...args);

test.beforeAll(() => {
  home = installTarball();
});
test.afterAll(() => rmSync(home, { recursive: true }));

test('the installed command signs in against its sandbox, and serves the site alone', async ({
  page,
  request,
}) => {
  const port = String(await freePort());
  const server = command('--port', port);
  try {
    await server.ready;
    const origin = `https://localhost:${port}`;
    await signIn(page, origin);
    await openFiles(page, { 'page.html': '<p>192.0.2.1</p>' });
    await button(page, 'Inspect').click();
    await expect(values(page)).toHaveText(['192.0.2.1']);
    expect(existsSync(join(home, 'iroh-lens/localhost.key'))).toBe(true);

    const headers = (await request.get(origin)).headers();
    expect(headers['content-security-policy']).toContain("frame-ancestors 'none'");
    expect(await (await request.get(`${origin}/_headers`)).text()).toContain(
      headers['content-security-policy'],
    );
    expect((await request.get(`${origin}/..%2firoh-lens.js`)).status()).toBe(404);
    expect(await command('--port', port).ended).toEqual({
      code: 1,
      output: expect.stringMatching(/^iroh-lens: Port \d+ is already in use.*\n$/),
    });
  } finally {
    await server.stop();
  }
});

test('it takes switches and own domains, and a session outlasts its restart', async ({ page, request }) => {
  const port = String(await freePort());
  const origin = `https://localhost:${port}`;
  let server = command('--port', port);
  try {
    await server.ready;
    await signIn(page, origin);
    await server.stop();
    server = command('--port', port, '--sandbox', 'fail-503=1', '--own-domains', 'acme.example');
    await server.ready;
    expect((await request.get(`${origin}/iroh/profile/whoami`)).status()).toBe(503);
    expect((await (await request.get(`${origin}/config.json`)).json()).ownDomains).toContain('acme.example');
    await expectInspectWorks(page);
  } finally {
    await server.stop();
  }
});

test('given a client, it serves that config and no sandbox', async ({ request }) => {
  const port = String(await freePort());
  const server = command('--port', port, '--region', 'EU', '--client-id', 'client-1');
  try {
    await server.ready;
    expect(await (await request.get(`https://localhost:${port}/config.json`)).json()).toMatchObject({
      region: 'eu',
      clientId: 'client-1',
    });
    expect((await request.get(`https://localhost:${port}/.well-known/jwks`)).status()).toBe(404);
    expect(await (await request.get(`https://localhost:${port}/iroh/oauth2/authorize`)).text()).toContain(
      'The sandbox is off',
    );
  } finally {
    await server.stop();
  }
});

test('export, --help and --version', async () => {
  expect((await command('export', 'bare').ended).code).toBe(0);
  expect(readdirSync(join(home, 'bare'))).toEqual([
    '404.html',
    '_headers',
    'assets',
    'callback.html',
    'index.html',
    'licenses.txt',
  ]);
  await command('export', 'bare', '--region', 'apjc', '--client-id', 'client-1').ended;
  expect((await command('export', 'bare', '--own-domains', 'acme.example').ended).output).toContain(
    'Kept in config.json: region, clientId, scopes.',
  );
  expect(JSON.parse(readFileSync(join(home, 'bare/config.json'), 'utf8'))).toMatchObject({
    region: 'apjc',
    ownDomains: ['acme.example'],
  });
  expect(await command('export', '.').ended).toEqual({
    code: 1,
    output: expect.stringContaining('holds other files'),
  });
  expect((await command('--help').ended).output).toContain('export DIR');
  expect(run('npm exec --offline -- iroh-lens --version', home)).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test('none of the sandbox reaches the site', async () => {
  const files = [...(await readSite(BUILT_SITE))];
  expect(files.length).toBeGreaterThan(5);
  expect(
    files.filter(([, content]) =>
      /Sample Analyst|client-sandbox|login\.example|Grant access/.test(Buffer.from(content).toString()),
    ),
  ).toEqual([]);
});
