import { audit } from '../support/audit.ts';
import { mailWith } from '../support/documents.ts';
import { expect, test } from '../support/fixtures.ts';
import { WHEN } from '../support/mails.ts';
import { button, downloaded, fold, openFiles, region, row, signIn, values } from '../support/user.ts';

const HEADERS = `Received: from mail-a1.google.com (mail-a1.google.com [192.0.2.5]) by mx.corp.example; ${WHEN}
X-Mailer-Host: 192.0.2.44
From: desk@gmail.com
Subject: Notice`;

async function inspectLinks(page, count, host) {
  const links = Array.from({ length: count }, (_, number) => `<a href="https://${host}/a${number}">Here</a>`);
  await signIn(page);
  await openFiles(page, { 'a.eml': mailWith({}, { headers: HEADERS, html: links.join(' ') }) });
  await button(page, 'Inspect').click();
}

test('folded rows are exported and found, and Select all takes them only once shown', async ({ page }) => {
  await inspectLinks(page, 1, 'example.net');
  await expect(fold(page)).toHaveText('2 more from headers and the route');
  await expect(values(page)).toHaveCount(7);
  expect(await downloaded(page, button(page, 'Export CSV'))).toMatch(/192\.0\.2\.44"?,"?Not checked/);

  const search = page.getByRole('searchbox', { name: 'Search' });
  await search.fill('2.44');
  await expect(values(page)).toHaveText(['192.0.2.44']);
  await search.clear();

  await page.getByLabel('Select all').check();
  await expect(region(page, 'Results')).toContainText('7 rows selected');
  await fold(page).click();
  await expect(fold(page)).toHaveAttribute('aria-expanded', 'true');
  await page.getByLabel('Select all').check();
  await expect(region(page, 'Results')).toContainText('9 rows selected');
});

test('unfolding turns to the page that the rows are on', async ({ page }) => {
  await inspectLinks(page, 120, 'example.net');
  await fold(page).click();
  await expect(row(page, '192.0.2.44')).toContainText('Not checked');
});

test('shared hosts say why they are no indicator, and the sightings name what they left out', async ({
  page,
}) => {
  await inspectLinks(page, 7, 't.co');
  await button(page, 'Get verdicts').click();
  await expect(region(page, 'Answer')).toContainText('2 values from headers and the route');
  await button(page, 'Find sightings').click();
  await expect(region(page, 'Sightings')).toContainText('Not asked about unless selected: 2 links on t.co.');
  await expect(row(page, '192.0.2.5')).toContainText('No indicator: a relay of Google');
  await audit(page, 'shared-hosts');
});
