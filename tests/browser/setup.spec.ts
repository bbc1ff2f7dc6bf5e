import { answer, METADATA, OTHER_ACCOUNT, TOKEN, WHOAMI } from '../support/faults.ts';
import { expect, startIroh, test } from '../support/fixtures.ts';
import {
  alert,
  authorize,
  button,
  clipboard,
  downloaded,
  expectInspectWorks,
  expectSignedIn,
  goTo,
  inspect,
  openTab,
  row,
  signIn,
  storedRecords,
  textBox,
  values,
} from '../support/user.ts';

async function chooseHost(page, origin) {
  await page.getByLabel('Region').selectOption('other');
  await page.getByLabel('IROH address').fill(origin);
}

async function addConnection(page, origin, name) {
  await goTo(page, 'Setup');
  await chooseHost(page, origin);
  await page.getByLabel('Client ID').fill('client-sandbox');
  await page.getByLabel('Connection name').fill(name);
  await button(page, 'Save and use').click();
}

for (const [missing, content] of [['a 404'], ['a web page', '<!doctype html><p>Not found']]) {
  test(`with ${missing} for config.json it opens on Setup, and a pasted reply fills the form`, async ({
    page,
    iroh,
    site,
  }) => {
    content ? site.files.set('/config.json', content) : site.files.delete('/config.json');
    await page.goto('./');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Setup');
    await button(page, 'Copy redirect URI').click();
    await expect.poll(() => clipboard(page)).toBe(site.redirectUri);
    await button(page, 'Save and use').click();
    await expect(alert(page)).toContainText('Client ID must be');
    await page
      .getByLabel('IROH’s reply')
      .fill(JSON.stringify({ id: 'client-sandbox', name: 'Ours', scopes: ['profile', 'inspect'] }));
    await chooseHost(page, iroh.origin);
    await button(page, 'Save and use').click();
    await authorize(page);
    await page.reload();
    await expectInspectWorks(page);
  });
}

test('a confidential client is refused, and not kept', async ({ page }) => {
  await page.goto('./#/setup');
  await page.getByLabel('IROH’s reply').fill('{"id":"client-1","password":"hunter2"}');
  await expect(alert(page)).toContainText('cannot keep a password');
  await expect(page.getByLabel('IROH’s reply')).toHaveValue('');
  await expect(page.getByLabel('Client ID')).toHaveValue('');
});

test('a client is created with a pasted token, and can then sign in', async ({ page, iroh, site }) => {
  site.configure({ ...iroh.config, scopes: 'profile oauth' });
  await signIn(page);
  const token = iroh.sent(WHOAMI)[0].headers.get('authorization');
  await goTo(page, 'Setup');
  await button(page, 'Create a client').click();
  await page.getByLabel('Availability').selectOption('everyone');
  await expect(page.locator('.reasons li')).toHaveText([/public/, /everyone/, /refresh token’s lifetime/]);
  await page.getByLabel('Token with the oauth scope').fill(token);
  await page.getByLabel('Scopes', { exact: true }).fill('profile admin');
  await button(page, 'Create client').click();
  await expect(alert(page)).toContainText('Your user lacks admin');

  await page.getByLabel('Scopes', { exact: true }).fill('profile inspect');
  iroh.fault('/clients', answer(503), 1);
  await button(page, 'Create client').click();
  await expect(alert(page)).toContainText('may exist all the same');
  await button(page, 'Create client').click();
  await expect(page.getByText(/Created client-.*It is approved/)).toBeVisible();
  expect(iroh.sent('/clients').map(({ body }) => JSON.parse(body))).toMatchObject(
    Array(2).fill({ 'client-type': 'public', grants: ['auth-code'], redirects: [site.redirectUri] }),
  );
  expect(JSON.stringify(await storedRecords(page))).not.toContain(token.slice(-40));

  await button(page, 'Use this client').click();
  await button(page, 'Save and use').click();
  await authorize(page);
  await expectInspectWorks(page);
  expect(iroh.sent(TOKEN).at(-1).form.get('client_id')).toMatch(/^client-[\da-f-]{36}$/);
});

test('the check finds a wrong clock and unreadable metadata', async ({ page, iroh }) => {
  await page.clock.install({ time: Date.now() + 2 * 3600_000 });
  await page.goto('./#/setup');
  await button(page, 'Check this connection').click();
  await expect(page.locator('[data-outcome]')).toContainText([
    'Passed',
    'Passed',
    'Passed',
    'Warning',
    'Passed',
  ]);
  await expect(page.getByText('120 minutes ahead')).toBeVisible();
  iroh.fault(METADATA, () => undefined);
  await button(page, 'Check this connection').click();
  await expect(page.getByText('will use the known paths')).toBeVisible();
});

test('each connection has its own session, chosen per tab, and removing one erases its tokens', async ({
  page,
  context,
  iroh,
  site,
  closeLater,
}) => {
  const second = closeLater(await startIroh(site));
  second.settings.account = OTHER_ACCOUNT;
  await signIn(page);
  await expectInspectWorks(page, '192.0.2.1');
  await addConnection(page, second.origin, 'Customer B');
  await authorize(page, OTHER_ACCOUNT.name);
  await expect(textBox(page)).toHaveValue('');
  await expectInspectWorks(page, '192.0.2.2');

  const other = await openTab(context);
  await page.getByLabel('Connection', { exact: true }).selectOption('');
  await expectSignedIn(page);
  await expect(textBox(page)).toHaveValue('seen at 192.0.2.1');
  await expect(values(page)).toHaveText(['192.0.2.1']);
  await other.getByLabel('Connection', { exact: true }).selectOption('Customer B');
  await other.reload();
  await expectSignedIn(other, OTHER_ACCOUNT.name);
  expect([...iroh.requests, ...second.requests].filter(({ status }) => status === 401)).toEqual([]);

  await goTo(page, 'Setup');
  const saved = page.getByRole('listitem').filter({ hasText: 'Customer B' });
  expect(JSON.parse(await downloaded(page, button(saved, 'Download config.json')))).toEqual(second.config);
  await button(saved, 'Remove').click();
  await button(page, 'Remove and erase').click();
  await expect(alert(other)).toContainText('it was removed');
  expect(Object.keys(await storedRecords(page)).filter((key) => key.includes('Customer B'))).toEqual([]);
});

test('a tab on another connection drops its draft at a sign-out', async ({ page, context, iroh }) => {
  await signIn(page);
  await textBox(page).fill('private');
  await addConnection(page, iroh.origin, 'Other');
  await expect(button(page, 'Sign in')).toBeVisible();
  const stored = () => page.evaluate(() => JSON.stringify(sessionStorage));
  expect(await stored()).toContain('private');
  await button(await openTab(context), 'Sign out').click();
  await expect.poll(stored).not.toContain('private');
});

test('own domains can be set for a connection', async ({ page, iroh }) => {
  await page.goto('./#/setup');
  await page.getByLabel('Our own domains').fill('Example.com');
  await addConnection(page, iroh.origin, 'Ours');
  await authorize(page);
  await inspect(page, 'www.example.com');
  await expect(row(page, 'www.example.com')).toContainText('ours');
});

test('the test against IROH finds a difference, and its report names no one', async ({ page, iroh }) => {
  await signIn(page);
  await goTo(page, 'Setup');
  iroh.fault(METADATA, () => undefined);
  await button(page, 'Test against IROH').click();
  await button(page, 'Copy report').click();
  await expect.poll(() => clipboard(page)).toMatch(/differs: The metadata.*held: whoami.*HTTP 200, \d+ ms/s);
  expect(await clipboard(page)).not.toMatch(/eyJ|Sample|sample-|localhost/);
  await expectSignedIn(page);
});

test('one client under two names has two sessions', async ({ page, iroh }) => {
  await signIn(page);
  await addConnection(page, iroh.origin, 'Same client');
  await expect(button(page, 'Sign in')).toBeVisible();
});

test('when config.json moves to another host, no token or code follows it', async ({
  page,
  iroh,
  site,
  closeLater,
}) => {
  const second = closeLater(await startIroh(site));
  await page.goto('./');
  await button(page, 'Sign in').click();
  await expect(button(page, 'Authorize')).toBeVisible();
  site.configure(second.config);
  await button(page, 'Authorize').click();
  await expect(page.getByText(new URL(second.origin).host)).toBeVisible();
  expect([iroh.sent(TOKEN).length, second.requests]).toEqual([1, []]);
});

test.describe('after a new deployment', () => {
  /** Renames every chunk, as a new build does. */
  function deploy({ files }) {
    const rename = (text) => text.replace(/-[\w-]{8}\.(js|css)/g, '-new$&');
    for (const [path, content] of [...files]) {
      files.delete(path);
      files.set(rename(path), rename(Buffer.from(content).toString()));
    }
  }

  test('a tab whose chunk is gone recovers with its draft', async ({ page, site }) => {
    await signIn(page);
    await textBox(page).fill('my draft');
    deploy(site);
    await page.getByRole('link', { name: 'Session' }).click();
    await expect(button(page, 'Refresh now')).toBeVisible();
    await goTo(page, 'Inspect');
    await expect(textBox(page)).toHaveValue('my draft');
  });

  test('a chunk that stays gone gives an alert, not a loop', async ({ page, site }) => {
    await signIn(page);
    for (const path of site.files.keys()) if (path.includes('session-page')) site.files.delete(path);
    await page.getByRole('link', { name: 'Session' }).click();
    await expect(alert(page)).toContainText('could not be loaded');
  });
});
