import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import { audit } from '../support/audit.ts';
import { INSPECT, TOKEN } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { VITE } from '../support/paths.ts';
import { copyProject, start } from '../support/processes.ts';
import { freePort } from '../support/servers.ts';
import { button, clipboard, goTo, inspect, signIn, values } from '../support/user.ts';

test.skip(process.platform === 'win32', 'The commands are for a POSIX shell.');

const rows = (page) => page.getByRole('table', { name: 'Requests' }).locator('tbody tr');
const rowFor = (page, text) => rows(page).filter({ hasText: text }).first();

/** The shell is told nothing of the sandbox's certificate. */
const run = async (command, variables) =>
  (await promisify(exec)(command, { env: { PATH: process.env.PATH, ...variables } })).stdout;

async function copyCommand(page, row) {
  await button(row, 'Copy as cURL').click();
  await expect(row.getByRole('status')).toContainText('Copied');
  return clipboard(page);
}

async function copyAccessToken(page) {
  await button(page, 'Copy access token').click();
  await expect(page.getByText('Whoever holds the token')).toBeVisible();
  return clipboard(page);
}

test('logged requests hold no secret, and their commands run on a loopback host', async ({ page, iroh }) => {
  const link = `https://example.net/?d=${btoa('{"campaign":"sample-1234"}')}`;
  const text = `it's "$(echo no)" \`echo no\` $ACCESS_TOKEN \\ é\n192.0.2.1 ${link}`;
  await signIn(page);
  iroh.expireAccessTokens();
  await inspect(page, text);
  await expect(values(page).first()).toBeVisible();
  const sent = iroh.inspected().at(-1);
  await goTo(page, 'Session');
  await expect(rowFor(page, 'jwt_expired')).toContainText(/trace_id \w+.*401/);

  const ACCESS_TOKEN = await copyAccessToken(page);
  const command = await copyCommand(page, rowFor(page, INSPECT));
  expect(command).toContain(link);
  expect(command).not.toContain(ACCESS_TOKEN);
  await expect(rowFor(page, INSPECT)).not.toContainText('changed');
  expect(await run(command, { ACCESS_TOKEN })).toContain('192.0.2.1');
  expect(iroh.inspected().at(-1)).toBe(sent);

  const template = await copyCommand(page, rowFor(page, TOKEN));
  await expect(rowFor(page, TOKEN).getByRole('status')).toContainText(/Copied template.*Set \$REFRESH_TOKEN/);
  await expect(rowFor(page, '$CODE_VERIFIER')).toContainText('is a template');
  expect(template).not.toContain('eyJ');
  const REFRESH_TOKEN = iroh.refreshes()[0].form.get('refresh_token');
  expect(await run(template, { REFRESH_TOKEN })).toContain('access_token');
  await audit(page, 'session-requests');
});

test('a token in a body is removed, and the row says so', async ({ page }) => {
  await signIn(page, './#/session');
  const token = await copyAccessToken(page);
  await goTo(page, 'Inspect');
  await inspect(page, `192.0.2.1 sent ${token}`);
  await expect(values(page).first()).toBeVisible();
  await goTo(page, 'Session');
  const command = await copyCommand(page, rowFor(page, INSPECT));
  expect(command).toContain('sent [token removed]');
  expect(command).not.toContain('eyJ');
  await expect(rowFor(page, INSPECT).getByRole('status')).toContainText('body is changed');
});

test('in a long list, "Copied" is beside the button that was pressed last', async ({ page }) => {
  await signIn(page, './#/session');
  await expect(rows(page)).toHaveCount(2);
  for (let count = 3; count <= 30; count++) {
    await button(page, 'Check with IROH').click();
    await expect(rows(page)).toHaveCount(count);
  }
  await copyCommand(page, rows(page).first());
  await copyCommand(page, rows(page).nth(27));
  await expect(page.getByRole('status').filter({ hasText: 'Copied' })).toBeInViewport();
});

test('the commands of Session and Setup run against the dev server', async ({ page }, { outputDir }) => {
  const port = await freePort();
  const server = start(VITE, ['--port', String(port)], { cwd: copyProject(outputDir) });
  try {
    await server.ready;
    await signIn(page, `https://localhost:${port}/#/session`);
    const ACCESS_TOKEN = await copyAccessToken(page);
    const whoami = await copyCommand(page, rowFor(page, 'whoami'));
    expect(await run(whoami, { ACCESS_TOKEN })).toContain('Sample Analyst');

    await goTo(page, 'Setup');
    await page.getByText('Create a client', { exact: true }).click();
    await page.locator('summary', { hasText: 'cURL command' }).click();
    await button(page, 'Copy cURL command').click();
    await expect(page.getByRole('status').filter({ hasText: 'Copied' })).toBeVisible();
    const command = await clipboard(page);
    // Nothing is run unless it goes to this server.
    expect(command).toContain(`'https://localhost:${port}/`);
    expect(await run(command, { ACCESS_TOKEN })).toContain('"approval-status":"approved"');
  } finally {
    await server.stop();
  }
});
