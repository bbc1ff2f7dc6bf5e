import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { toListener } from '../../src/local/listen.ts';
import { readSite, serveSite } from '../../src/local/site.ts';
import { buildExample, printedIn } from '../support/example.ts';
import { expect, test } from '../support/fixtures.ts';
import { emptyFolder, installTarball, run, startCommand } from '../support/package.ts';
import { ROOT } from '../support/paths.ts';
import { copyProject } from '../support/processes.ts';
import { freePort } from '../support/servers.ts';
import { button } from '../support/user.ts';

test.describe.configure({ mode: 'serial' });

let home = '';

test.beforeAll(() => {
  home = installTarball();
});
test.afterAll(() => rmSync(home, { recursive: true }));

/** Plain HTTP on localhost, as an integrator's dev server is. */
async function serveApp(folder) {
  const files = await readSite(folder);
  const serve = (request) => serveSite(files, 'img-src *', 'GET', new URL(request.url).pathname);
  const server = createServer(toListener(serve));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://localhost:${server.address().port}/`, close: () => server.close() };
}

test('the example in the docs type-checks, signs in from another port and calls whoami', async ({ page }) => {
  expect(printedIn('README.md', 'ts')).toBe(printedIn('docs/library.md', 'ts'));
  const port = String(await freePort());
  const app = await serveApp(buildExample(home, `https://localhost:${port}`));
  const sandbox = startCommand(home, '--port', port);
  try {
    cpSync(join(home, 'main.ts'), join(home, 'main.mts'));
    for (const module of ['preserve', 'nodenext']) {
      const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
      expect(run(`node "${tsc}" main.mts --noEmit --strict --target es2023 --module ${module}`, home)).toBe(
        '',
      );
    }
    await sandbox.ready;
    await page.goto(`${app.url}#/cases/7`);
    await page.waitForLoadState('networkidle');
    await button(page, 'Sign in').click();
    await button(page, 'Authorize').click();
    await expect(page.locator('body')).toHaveText('Hello, Sample Analyst');
    expect(page.url()).toBe(`${app.url}#/cases/7`);
    await page.reload();
    await expect(page.locator('body')).toHaveText('Hello, Sample Analyst');
  } finally {
    app.close();
    await sandbox.stop();
  }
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
