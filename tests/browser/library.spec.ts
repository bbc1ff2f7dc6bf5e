import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readSite, serveSite } from '../../src/local/site.ts';
import { LIBRARY_BUDGET } from '../../src/local/size-budget.ts';
import { buildPeer } from '../bench/other-pages.ts';
import { buildExample, printedIn, scriptSize, typeErrors, writeReactExample } from '../support/example.ts';
import { answer } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { emptyFolder, installTarball, run, startCommand } from '../support/package.ts';
import { ROOT, VITE } from '../support/paths.ts';
import { copyProject } from '../support/processes.ts';
import { freePort, listenPlainly } from '../support/servers.ts';
import { alert, button } from '../support/user.ts';

test.describe.configure({ mode: 'serial' });

let home = '';

test.beforeAll(() => {
  home = installTarball();
});
test.afterAll(() => rmSync(home, { recursive: true }));

/** Every path that is no file gets the page, as with Vite. */
async function serveApp(folder) {
  const files = await readSite(folder);
  return listenPlainly(({ url }) => {
    const { pathname } = new URL(url);
    return serveSite(files, 'img-src *', 'GET', files.has(pathname) ? pathname : '/');
  });
}

test('the example in the docs type-checks, shows a refusal, signs in from another port and calls whoami', async ({
  page,
  closeLater,
}) => {
  expect(printedIn('README.md', 'ts')).toBe(printedIn('docs/library.md', 'ts'));
  const port = String(await freePort());
  const sandbox = startCommand(home, '--port', port);
  closeLater({ close: sandbox.stop });
  await sandbox.ready;
  const { origin } = closeLater(await serveApp(buildExample(home, `https://localhost:${port}`)));
  cpSync(join(home, 'main.ts'), join(home, 'main.mts'));
  for (const module of ['preserve', 'nodenext'])
    expect(typeErrors(home, 'main.mts --module', module)).toBe('');

  await page.goto(`${origin}/#/cases/7`);
  await button(page, 'Sign in').click();
  await button(page, 'Deny').click();
  await expect(page.locator('body')).toContainText('Access was denied');
  await button(page, 'Sign in').click();
  await button(page, 'Authorize').click();
  await expect(page.locator('body')).toHaveText('Hello, Sample Analyst');
  expect(page.url()).toBe(`${origin}/#/cases/7`);
  await page.reload();
  await expect(page.locator('body')).toHaveText('Hello, Sample Analyst');
});

test('its script fits the budget, and is smaller than a like page on oidc-client-ts', async ({ iroh }) => {
  const size = scriptSize(await readSite(buildExample(home)));
  expect(size).toBeLessThanOrEqual(LIBRARY_BUDGET);
  expect(size).toBeLessThan(scriptSize(await buildPeer(iroh.origin)));
});

test('a program written against 0.2.0 type-checks beside the new names', () => {
  writeFileSync(
    join(home, 'types.mts'),
    `import { type Client, createClient, type IrohError, type IrohFetch, whoami } from 'iroh-lens';
    const client = createClient({ region: 'eu', clientId: 'client-1' });
    const byPath: IrohFetch = (path, init) => client.fetch(path.trim(), init);
    const { ready, state, unsaved, subscribe, signIn, signOut, close }: Client = client;
    const standIn: Client = { ready, state, unsaved, subscribe, signIn, signOut, close, fetch: byPath };
    const done: Promise<void> = standIn.ready;
    await whoami(async (path: string) => new Response(path));

    const likeFetch: typeof fetch = client.fetch;
    const error: IrohError | undefined = client.state.error;
    location.replace(client.returnTo ?? (await client.getAccessToken()));`,
  );
  expect(typeErrors(home, 'types.mts --module nodenext')).toBe('');
});

test('every link in the package’s docs leads to a file in it, and no key is packed', () => {
  const folder = join(home, 'node_modules/iroh-lens');
  const links = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .flatMap((name) =>
      [...readFileSync(join(folder, name), 'utf8').matchAll(/\]\((?!https?:)([^#)]+)/g)].map(([, link]) =>
        join(folder, dirname(name), link),
      ),
    );
  expect(links).toContain(join(folder, 'docs/library.md'));
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
  expect(readdirSync(join(folder, 'certs'))).toEqual(['README.md']);
});

test.describe('the React example', () => {
  const REPORT = 'Report 42: Sample Analyst';

  /** One more script hands the example's own client to the test. */
  async function startReactApp(iroh) {
    iroh.settings.anyLoopbackRedirect = true;
    const lend =
      "<script type='module'>import { client } from '/session.tsx'; window.client = client;</script>";
    const folder = writeReactExample(home, iroh.origin, lend);
    run(`node "${VITE}" build`, folder);
    return serveApp(join(folder, 'dist'));
  }

  test('signs in from a deep link, calls whoami and sends a write once', async ({
    page,
    iroh,
    closeLater,
  }) => {
    const { origin } = closeLater(await startReactApp(iroh));
    await page.goto(`${origin}/reports/42?tab=2#row7`, { waitUntil: 'commit' });
    await button(page, 'Authorize').click();
    await expect(page.getByRole('heading')).toHaveText(REPORT);
    expect(page.url()).toBe(`${origin}/reports/42?tab=2#row7`);
    expect(await page.evaluate(() => history.state)).toMatchObject({ idx: 0 });

    iroh.fault('/cases', answer(504), 1);
    iroh.fault('/cases', answer(201, { id: 'case-7' }));
    const write = "client.fetch('/cases', { method: 'POST', body: '{}' })";
    await expect(page.evaluate(write)).rejects.toThrow('may have been carried out');
    expect(await page.evaluate(`${write}.then((reply) => reply.json())`)).toEqual({ id: 'case-7' });
    expect(iroh.sent('/cases')).toHaveLength(2);

    await page.evaluate('client.signOut()');
    await expect(button(page, 'Sign in')).toBeVisible();
  });

  test('its guard stops after Back, and when the client is refused', async ({ page, iroh, closeLater }) => {
    const { origin } = closeLater(await startReactApp(iroh));
    await page.goto(origin);
    await page.getByRole('link').click();
    await expect(button(page, 'Authorize')).toBeVisible();
    await page.goBack();
    await expect(alert(page)).toContainText('was not finished');
    iroh.state.clients.get('client-sandbox').grants = [];
    await button(page, 'Sign in').click();
    await expect(alert(page)).toContainText('unauthorized_client');
    expect([page.url(), iroh.sent('/authorize').length]).toEqual([`${origin}/reports/42`, 2]);
  });

  test('it type-checks, and its hook renders on a server', ({ iroh }) => {
    const folder = writeReactExample(home, iroh.origin);
    expect(typeErrors(folder, 'main.tsx --module preserve --jsx react-jsx --skipLibCheck')).toBe('');
    writeFileSync(
      join(folder, 'server.tsx'),
      `import { renderToString } from 'react-dom/server';
      import { Protected } from './session';
      console.log(renderToString(<Protected>secret</Protected>));`,
    );
    run(`node "${VITE}" build --ssr server.tsx`, folder);
    expect(run('node dist/server.mjs', folder)).toBe('<p>Opening…</p>\n');
  });
});

test('importing it in Node changes nothing, and a client there waits', () => {
  writeFileSync(
    join(home, 'server.mjs'),
    `const before = Object.getOwnPropertyNames(globalThis);
    const { createClient, IrohError } = await import('iroh-lens');
    const client = createClient({ region: 'eu', clientId: 'client-1' });
    const added = Object.getOwnPropertyNames(globalThis).filter((name) => !before.includes(name));
    const refused = await client.fetch('/').catch((error) => error instanceof IrohError);
    console.log(JSON.stringify([added, client.state, refused]));`,
  );
  // It also has to end by itself, which a timer or an open channel would prevent.
  expect(JSON.parse(run('node server.mjs', home))).toEqual([[], { status: 'starting' }, true]);
});

test('it installs from a git URL', () => {
  test.slow();
  const folder = emptyFolder();
  try {
    const checkout = copyProject(join(folder, 'checkout'));
    for (const name of ['package-lock.json', '.npmrc']) cpSync(join(ROOT, name), join(checkout, name));
    run(
      'git init && git add . && git -c user.name=Sample -c user.email=sample@example.com commit -m Sample',
      checkout,
    );
    const app = join(folder, 'app');
    mkdirSync(app);
    // The build tools come from the cache that npm ci filled.
    run(`npm install --offline --prefix . "git+${pathToFileURL(checkout)}"`, app);
    expect(run(`node -e "import('iroh-lens').then((all) => console.log(all.createClient.name))"`, app)).toBe(
      'createClient\n',
    );
    expect(run('npm exec --offline -- iroh-lens --help', app)).toContain('export DIR');
  } finally {
    rmSync(folder, { recursive: true });
  }
});
