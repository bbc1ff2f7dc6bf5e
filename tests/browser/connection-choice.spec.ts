import { audit } from '../support/audit.ts';
import { expect, startIroh, test } from '../support/fixtures.ts';
import { alert, authorize, button, expectSignedIn, goTo, region, signIn } from '../support/user.ts';

const switcher = (page) => page.getByLabel('Connection', { exact: true });
const listed = (page, name) => region(page, 'Connections').getByRole('listitem').filter({ hasText: name });

async function add(page, name) {
  await page.goto('./#/setup');
  await page.getByLabel('Client ID', { exact: true }).fill('client-sandbox');
  await page.getByLabel('Connection name').fill(name);
  await button(page, 'Save and use').click();
  await expect(button(page, 'Sign in')).toBeVisible();
}

async function remove(page, name) {
  await button(listed(page, name), 'Remove').click();
  await button(page, 'Remove and erase').click();
  await expect(listed(page, name)).toHaveCount(0);
}

async function expectNoConnection(page, words) {
  await expect(page.getByRole('main')).toContainText(words);
  await expect(switcher(page).locator(':checked')).toHaveText('Choose a connection');
  await expect(page.getByText('in use in this tab')).toHaveCount(0);
  await expect(button(page, 'Sign in')).toHaveCount(0);
}

test('a tab whose connection is removed elsewhere waits for a choice, also after a reload', async ({
  page,
  context,
}) => {
  await signIn(page);
  await add(page, 'Sample Co');
  await authorize(page);
  const other = await context.newPage();
  await other.goto('./#/setup');
  await remove(other, 'Sample Co');

  await expectNoConnection(page, 'it was removed');
  await expect(page.getByRole('banner')).not.toContainText('Sample Analyst');
  await audit(page, 'connection-lost');
  await page.reload();
  await expectNoConnection(page, '“Sample Co”, is no longer available');
  await button(listed(page, 'Default'), 'Use').click();
  await expectSignedIn(page);
  await expect(alert(page)).toHaveCount(0);
});

test('it does not follow the name to another client', async ({ page, context }) => {
  await add(page, 'Sample Co');
  await page.goto('about:blank');
  const other = await context.newPage();
  await other.goto('./#/setup');
  await remove(other, 'Sample Co');
  await other.getByLabel('Client ID', { exact: true }).fill('client-other');
  await other.getByLabel('Connection name').fill('Sample Co');
  await button(other, 'Save and use').click();
  await expect(button(other, 'Sign in')).toBeVisible();
  await page.goBack();
  await expectNoConnection(page, 'it was removed');
});

test('removing the tab’s own connection says which one it will use', async ({ page }) => {
  await add(page, 'Sample Co');
  await goTo(page, 'Setup');
  await button(listed(page, 'Sample Co'), 'Remove').click();
  await expect(page.getByRole('dialog').or(page.getByRole('alertdialog'))).toContainText(
    'then uses “Default',
  );
  await button(page, 'Remove and erase').click();
  await expect(listed(page, 'Sample Co')).toHaveCount(0);
  await expect(listed(page, 'Default')).toContainText('in use in this tab');
  await expect(alert(page)).toHaveCount(0);
});

for (const [fault, spoil] of Object.entries({
  breaks: ({ files }) => files.set('/config.json', '{"region":'),
  goes: ({ files }) => files.delete('/config.json'),
})) {
  test(`when config.json ${fault}, Sign in goes to no other connection`, async ({ page, site, iroh }) => {
    await add(page, 'Sample Co');
    await switcher(page).selectOption('');
    spoil(site);
    await button(page, 'Sign in').click();
    await expectNoConnection(page, 'came from config.json');
    await page.reload();
    await expectNoConnection(page, 'came from config.json');
    expect(iroh.requests).toEqual([]);

    site.configure(iroh.config);
    await page.reload();
    await authorize(page);
    await expect(switcher(page)).toHaveValue('');
  });
}

test('a tab on a saved connection stays there when a config.json appears', async ({ page, site, iroh }) => {
  await add(page, 'Sample Co');
  site.files.delete('/config.json');
  await page.reload();
  await expect(switcher(page)).toHaveCount(0);
  const fresh = await page.context().newPage();
  await fresh.goto('./');
  await expect(button(fresh, 'Sign in')).toBeVisible();
  site.configure(iroh.config);
  await fresh.reload();
  await expect(switcher(fresh)).toHaveValue('Sample Co');
});

test('when config.json names another host, Sign in shows it before going there', async ({
  page,
  site,
  closeLater,
}) => {
  const second = closeLater(await startIroh(site));
  await page.goto('./');
  await expect(button(page, 'Sign in')).toBeVisible();
  site.configure(second.config);
  await button(page, 'Sign in').click();
  await expect(page.getByRole('main')).toContainText('config.json has changed');
  await expect(page.getByRole('main')).toContainText(new URL(second.origin).host);
  expect(second.requests).toEqual([]);
  await authorize(page);
});
