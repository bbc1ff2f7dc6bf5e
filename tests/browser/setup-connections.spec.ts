import { audit } from '../support/audit.ts';
import { WHOAMI } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import {
  alert,
  authorize,
  button,
  downloaded,
  expectInspectWorks,
  expectSignedIn,
  goTo,
  inspect,
  openTab,
  region,
  row,
  signIn,
  storedText,
  values,
} from '../support/user.ts';

const field = (page, label) => page.getByLabel(label, { exact: true });
const names = (page) => field(page, 'Connection').locator('option');
const listed = (page, name) => region(page, 'Connections').getByRole('listitem').filter({ hasText: name });
const tabText = (page) => page.evaluate(() => JSON.stringify(sessionStorage));

async function fill(page, fields) {
  for (const [label, value] of Object.entries(fields)) await field(page, label).fill(value);
}

async function save(page, fields = {}) {
  await fill(page, fields);
  await page.getByRole('button', { name: /^Save( and use)?$/ }).click();
}

async function signInAsCustomer(page) {
  await page.goto('./#/setup');
  await save(page, {
    'Client ID': 'client-sandbox',
    'Connection name': 'Sample Co',
    'Our own domains': 'co.example',
  });
  await authorize(page);
  await expectInspectWorks(page, '192.0.2.1');
  await goTo(page, 'Setup');
}

async function openSetup(context) {
  const page = await context.newPage();
  await page.goto('./#/setup');
  return page;
}

test('adding never replaces a connection', async ({ page }) => {
  await signInAsCustomer(page);
  for (const label of ['Client ID', 'Connection name', 'Our own domains'])
    await expect(field(page, label)).toHaveValue('');
  const reply = { 'IROH’s reply (optional)': '{"id":"client-2","name":"Sample Co"}' };
  await save(page, { 'Connection name': 'sample co', ...reply });
  await expect(alert(page)).toContainText('“sample co” is taken');

  await fill(page, { 'Connection name': '', 'IROH’s reply (optional)': '' });
  await fill(page, reply);
  await expect(page.getByText('will be “Sample Co 2”')).toBeVisible();
  await button(page, 'Save and use').click();
  for (let times = 0; times < 2; times++) {
    await expect(button(page, 'Sign in')).toBeVisible();
    await goTo(page, 'Setup');
    await save(page, { 'Client ID': 'client-3' });
  }
  await expect(names(page)).toHaveText([/^Default/, 'Sample Co', 'Sample Co 2', /client-3$/, /client-3 2$/]);
  await field(page, 'Connection').selectOption('Sample Co');
  await expect(values(page)).toHaveText(['192.0.2.1']);
});

test('a clean form is on the host in use, and a chosen host stays', async ({ page, iroh }) => {
  await page.goto('./#/setup');
  await field(page, 'Region').selectOption('eu');
  await page.reload();
  await expect(field(page, 'Region')).toHaveValue('eu');
  await save(page, { 'Client ID': 'client-2' });
  await expect(button(page, 'Sign in')).toBeVisible();
  await field(page, 'Connection').selectOption('');
  await goTo(page, 'Setup');
  await expect(field(page, 'IROH address')).toHaveValue(iroh.origin);
});

test('Edit opens in view, and renaming keeps the session, the case and other tabs', async ({
  page,
  context,
}) => {
  await signInAsCustomer(page);
  const other = await openSetup(context);
  await field(other, 'Connection').selectOption('Sample Co');
  await expectSignedIn(other);

  await page.setViewportSize({ width: 360, height: 600 });
  await button(page, 'Edit').click();
  await expect(field(page, 'Connection name')).toBeFocused();
  await expect(page.getByRole('heading', { name: 'Edit “Sample Co”' })).toBeInViewport();
  await audit(page, 'setup-edit');
  await button(page, 'Cancel').click();
  await expect(button(page, 'Edit')).toBeFocused();
  await expect(field(page, 'Our own domains')).toHaveValue('');

  await button(page, 'Edit').click();
  await save(page, { 'Connection name': 'Sample Ltd' });
  await expect(values(page)).toHaveText(['192.0.2.1']);
  await expect(names(other)).toHaveText([/^Default/, 'Sample Ltd']);
  await expect(listed(other, 'Sample Ltd')).toContainText('in use in this tab');
  await expectSignedIn(other);
  await goTo(page, 'Setup');
  await expect(field(page, 'Connection name')).toHaveValue('');
});

test('another client id and Remove both ask, and name what is erased', async ({ page }) => {
  await signInAsCustomer(page);
  const dialog = page.getByRole('dialog');
  await button(page, 'Remove').click();
  await expect(dialog).toContainText('session, its drafts and all its cases');
  await button(dialog, 'Cancel').click();

  await button(page, 'Edit').click();
  await field(page, 'Client ID').fill('client-2');
  await page.keyboard.press('Enter');
  await expect(dialog).toContainText('session, its drafts and all its cases');
  await audit(page, 'setup-edit-question');
  await button(dialog, 'Cancel').click();
  expect(await storedText(page)).toContain('history [');
  await save(page);
  await button(dialog, 'Save and erase').click();
  await expect(button(page, 'Sign in')).toBeVisible();
  await expect(field(page, 'Connection').locator(':checked')).toHaveText('Sample Co');
  expect(await storedText(page)).not.toContain('history [');
  expect(await tabText(page)).not.toContain('192.0.2.1');
});

test('an edit of a connection that another tab has changed saves and erases nothing', async ({
  page,
  context,
}) => {
  await signInAsCustomer(page);
  await button(page, 'Edit').click();
  await fill(page, { 'Client ID': 'client-2' });
  const other = await openSetup(context);
  await button(other, 'Edit').click();
  await save(other, { 'Connection name': 'Sample Ltd' });
  await expect(listed(page, 'Sample Ltd')).toBeVisible();
  await save(page);
  await button(page, 'Save and erase').click();
  await expect(alert(page)).toContainText('was changed in another tab');
  await goTo(page, 'Inspect');
  await expect(values(page)).toHaveText(['192.0.2.1']);
});

test('own domains can be added to the default connection', async ({ page, context, iroh, site }) => {
  site.configure({ ...iroh.config, ownDomains: ['file.example'] });
  await page.goto('./#/setup');
  await button(page, 'Edit own domains').click();
  await expect(field(page, 'Our own domains')).toBeFocused();
  await save(page, { 'Our own domains': 'not/a/domain' });
  await expect(alert(page)).toContainText('Our own domains');
  await audit(page, 'setup-edit-default');
  await save(page, { 'Our own domains': 'Added.example' });
  await authorize(page);
  await inspect(page, 'www.added.example');
  await expect(row(page, 'www.added.example')).toContainText('ours');

  const other = await openTab(context);
  await goTo(other, 'Setup');
  const file = JSON.parse(await downloaded(other, button(other, 'Download config.json')));
  expect(file.ownDomains).toEqual(['file.example', 'added.example']);
  await button(other, 'Edit own domains').click();
  await save(other, { 'Our own domains': '' });
  await expect(row(page, 'www.added.example')).not.toContainText('ours');
});

test.describe('Create a client', () => {
  test.beforeEach(async ({ page, iroh, site }) => {
    site.configure({ ...iroh.config, scopes: 'profile oauth' });
    await signIn(page);
    await goTo(page, 'Setup');
    await button(page, 'Create a client').click();
    await fill(page, { 'Client name': 'Sample Desk', Scopes: 'profile inspect' });
  });

  async function create(page, iroh) {
    await fill(page, { 'Token with the oauth scope': iroh.sent(WHOAMI)[0].headers.get('authorization') });
    await button(page, 'Create client').click();
    await expect(field(page, 'Token with the oauth scope')).toHaveValue('');
    return /client-[\da-f-]{36}/.exec(await page.getByText(/^Created client-/).textContent())[0];
  }

  test('keeps its form, and the request of the client as it was created', async ({ page, iroh }) => {
    await goTo(page, 'Session');
    await goTo(page, 'Setup');
    await expect(field(page, 'Client name')).toHaveValue('Sample Desk');
    const id = await create(page, iroh);
    const request = page.locator('pre', { hasText: 'Please approve' });
    const asCreated = `Client id: ${id}\nScopes: profile inspect\n`;

    await fill(page, { Scopes: 'profile', Audiences: iroh.sent(WHOAMI)[0].headers.get('authorization') });
    expect(await tabText(page)).not.toContain('eyJ');
    await fill(page, { Audiences: '' });
    await page.getByText('Approval request', { exact: true }).click();
    await expect(page.getByText('The form now differs')).toBeVisible();
    expect(await request.textContent()).toContain(asCreated);
    await audit(page, 'setup-created');

    await button(page, 'Use this client').click();
    await expect(field(page, 'Scopes')).toHaveValue('profile inspect');
    await save(page);
    await expect(button(page, 'Sign in')).toBeVisible();
    await page.reload();
    await goTo(page, 'Setup');
    await expect(field(page, 'Client ID')).toHaveValue('');
    await button(page, 'Create a client').click();
    expect(await request.textContent()).toContain(asCreated);

    const second = await create(page, iroh);
    await expect(request).toContainText(second);
    await button(page, 'Dismiss').click();
    await button(page, 'Dismiss it').click();
    await expect(request).toContainText(id);
  });

  test('is emptied by a sign-out on the page', async ({ page, iroh }) => {
    const id = await create(page, iroh);
    await button(page, 'Sign out').click();
    await expect(field(page, 'Client ID')).toHaveValue('');
    await button(page, 'Create a client').click();
    await expect(field(page, 'Client name')).toHaveValue('IROH Lens');
    await expect(page.getByText(id)).toHaveCount(0);
    expect(await tabText(page)).not.toContain(id);
  });

  test('is erased by a sign-out before its script is loaded', async ({ page }) => {
    await goTo(page, 'Inspect');
    await page.reload();
    expect(await tabText(page)).toContain('Sample Desk');
    await button(page, 'Sign out').click();
    await expect.poll(() => tabText(page)).not.toContain('Sample Desk');
  });
});

test('saving an edit of another connection leaves the tab where it is', async ({ page }) => {
  await signInAsCustomer(page);
  await button(listed(page, 'Default'), 'Edit own domains').click();
  await fill(page, { 'Our own domains': 'default.example' });
  await button(page, 'Save').click();
  await expect(listed(page, 'Default')).toContainText('ours: default.example');
  await expect(listed(page, 'Sample Co')).toContainText('in use in this tab');

  await button(listed(page, 'Default'), 'Use').click();
  await button(page, 'Edit').click();
  await fill(page, { 'Connection name': 'Renamed' });
  await page.keyboard.press('Enter');
  await expect(button(listed(page, 'Renamed'), 'Edit')).toBeFocused();
  await expect(listed(page, 'Default')).toContainText('in use in this tab');
});

test('Create a client marks a bad redirect at its field, and has scopes of its own', async ({ page }) => {
  await page.goto('./#/setup');
  await button(page, 'Create a client').click();
  await fill(page, { 'Redirect URIs': 'localhost:5443/callback.html', Scopes: 'casebook' });
  await expect(field(page, 'Redirect URIs')).toHaveAttribute('aria-invalid', 'true');
  await expect(field(page, 'Redirect URIs')).toHaveAccessibleDescription(
    /“localhost:5443.*must be a whole URL/,
  );
  await audit(page, 'setup-bad-redirect');
  await button(page, 'I have a client').click();
  await expect(field(page, 'Scopes')).toHaveValue('profile inspect enrich:read');
});
