import { audit } from '../support/audit.ts';
import { MAIL } from '../support/documents.ts';
import { expect, test } from '../support/fixtures.ts';
import { alert, authorize, button, goTo, openFiles, region } from '../support/user.ts';

const isDiagnosis = (path) => path.includes('/config-problems-');

test('a near miss is named on every page, and the file loads', async ({ page, site, iroh }) => {
  site.configure({ ...iroh.config, ownDomians: ['acme.example'] });
  const warning = /"ownDomians".*not held back.*"ownDomains"/;
  await page.goto('./#/read');
  await expect(alert(page)).toHaveText(warning);
  await page.goto('./');
  await expect(alert(page)).toHaveText(warning);
  await authorize(page);
  await expect(alert(page)).toHaveText(warning);
  await audit(page, 'config-near-miss');
  for (const name of ['Session', 'Setup']) {
    await goTo(page, name);
    await expect(alert(page)).toHaveText(warning);
  }
});

test('a clean file fetches no diagnosis, and fields of the user’s own raise no alert', async ({
  page,
  site,
  iroh,
}) => {
  await page.goto('./');
  await expect(button(page, 'Sign in')).toBeVisible();
  expect(site.requested.filter(isDiagnosis)).toEqual([]);
  site.configure({ ...iroh.config, comment: 'Ours', $schema: 'schema.json', owner: 'SOC' });
  await Promise.all([page.waitForResponse(/config-problems/), page.reload()]);
  await goTo(page, 'Setup');
  await expect(button(page, 'Check this connection')).toBeVisible();
  await expect(alert(page)).toHaveCount(0);
  expect(site.requested.join()).not.toContain('mail-cards');
});

test('a missing field is blamed on its near miss, and a syntax error has its line', async ({
  page,
  site,
  iroh,
}) => {
  site.configure({ irohUlr: iroh.origin, clientId: 'client-sandbox' });
  await page.goto('./');
  await expect(alert(page)).toHaveText(/"irohUlr".*"irohUrl"/);
  await expect(alert(page)).not.toContainText('region');
  site.files.set('/config.json', '\n{\n  "region": "eu",\n  "password": hunter2\n}');
  await page.reload();
  await expect(alert(page)).toContainText('line 4,');
  await expect(page.locator('body')).not.toContainText('hunter2');
  await audit(page, 'config-syntax');
});

test('without the diagnosis, the page still says that something is wrong', async ({ page, site, iroh }) => {
  site.before = (path) => isDiagnosis(path) && new Response(null, { status: 503 });
  site.configure({ ...iroh.config, ownDomians: 'acme.example' });
  await page.goto('./');
  await expect(alert(page)).toContainText('unknown field');
  await expect(button(page, 'Sign in')).toBeVisible();
  site.files.set('/config.json', '{');
  await page.reload();
  await expect(alert(page)).toContainText('not a JSON object');
});

test('own domains alone serve Read a mail', async ({ page, site }) => {
  site.configure({ ownDomains: 'acme.example' });
  await Promise.all([page.waitForResponse(/config-problems/), page.goto('./#/read')]);
  await openFiles(page, { 'a.eml': MAIL });
  await expect(region(page, 'Answer')).toBeVisible();
  await expect(page.getByText('This page knows no')).toHaveCount(0);
  await expect(alert(page)).toHaveCount(0);
});

test('own domains that are repeated or nested are named', async ({ page, site, iroh }) => {
  const twice = '{"ownDomains": "a.example", "ownDomains": "b.example",';
  site.files.set('/config.json', JSON.stringify(iroh.config).replace('{', twice));
  await page.goto('./');
  await expect(alert(page)).toContainText('"ownDomains" stands more than once');
  site.configure({ ...iroh.config, settings: { ownDomains: ['a.example'] } });
  await page.reload();
  await expect(alert(page)).toContainText('stands inside "settings"');
  await expect(button(page, 'Sign in')).toBeVisible();
});
