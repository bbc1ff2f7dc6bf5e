import { LIKELY } from '../support/assessed-mails.ts';
import { audit } from '../support/audit.ts';
import { caseLinks, expectListed, lure, note, resolution, startCase } from '../support/cases.ts';
import { DELIBERATE } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import {
  alert,
  button,
  clipboard,
  downloaded,
  goTo,
  inspect,
  openFiles,
  region,
  row,
  signIn,
  storedText,
  textBox,
  values,
} from '../support/user.ts';

const BAD_LINK = 'https://login.example.net/Reset?id=42';
const search = (page) => page.getByRole('searchbox', { name: 'Search cases' });
const confirm = (page) => button(page.getByRole('dialog'), 'Delete').click();

test.beforeEach(async ({ page, site, iroh }) => {
  site.configure({ ...iroh.config, ownDomains: 'corp.example' });
  await signIn(page);
});

test('a day’s cases are listed, searched, filtered, exported and deleted', async ({ page }) => {
  await goTo(page, 'Cases');
  await expect(page.getByText('Nothing is here yet')).toBeVisible();
  await audit(page, 'cases-empty');
  await goTo(page, 'Inspect');
  await startCase(page, { 'payslip.eml': lure({ subject: 'Payslip', link: BAD_LINK }) });
  for (const step of ['Get verdicts', 'Find sightings'])
    await page.locator('.primary', { hasText: step }).click();
  await expect(page.locator('.primary')).toHaveText('Copy summary');
  await resolution(page).selectOption('Malicious');
  await note(page).fill('Password reset, ticket 4711');
  await openFiles(page, { 'guide.eml': LIKELY });
  await button(page, 'Inspect only the new').click();
  await expect(row(page, 'files.example.net')).toBeVisible();
  await button(page, 'New case').click();
  await inspect(
    page,
    'Beacon to 192.0.2.1, seen in the proxy’s log all through the night from two of the build servers',
  );
  await expect(values(page)).toHaveCount(1);

  await expectListed(
    page,
    /Beacon to.*No mail.*Not checked.*Open/,
    /Guide.*guide\.eml.*Likely phishing.*Not checked.*Open/,
    /Payslip.*ticket 4711.*Malicious.*2 machines.*sample-laptop-07.*Malicious/,
  );
  await audit(page, 'cases');
  for (const words of ['hxxps://login.example[.]net', '4711', 'payslip']) {
    await search(page).fill(words);
    await expect(caseLinks(page)).toHaveText([/Payslip/]);
  }
  await search(page).clear();
  await page.getByLabel('Filter by resolution').selectOption('Open');
  await expect(caseLinks(page)).toHaveCount(2);
  expect((await downloaded(page, button(page, 'Export list'))).trim().split('\r\n')).toHaveLength(3);

  await button(page, 'Delete Guide').click();
  await confirm(page);
  await expect(caseLinks(page)).toHaveText([/Beacon/]);
  await button(page, 'Delete all').click();
  await expect(page.getByRole('dialog')).toContainText(/all 2 cases.*not shown now/);
  await confirm(page);
  await expect(page.getByText('Nothing is here yet')).toBeVisible();
  await goTo(page, 'Inspect');
  await expect(textBox(page)).toHaveValue('');
  await expect(values(page)).toHaveCount(0);
  expect(await storedText(page)).not.toContain(' case ');
});

test('each case has an address, which Back, a reload and another tab open with no request', async ({
  page,
  context,
  iroh,
}) => {
  await startCase(page, { 'a.eml': lure({ subject: 'First' }) });
  await resolution(page).selectOption('Spam');
  const first = page.url();
  await inspect(page, '192.0.2.1');
  await expect(row(page, '192.0.2.1')).toBeVisible();
  await expect(page).not.toHaveURL(first);
  iroh.requests.length = 0;
  await page.goBack();
  await expect(resolution(page)).toHaveValue('Spam');
  await page.reload();
  await expect(resolution(page)).toHaveValue('Spam');
  await expect(textBox(page)).toHaveValue('');

  const other = await context.newPage();
  await other.goto(first);
  await button(other, 'Show preview').click();
  await expect(other.frameLocator('iframe').getByText('open it')).toBeVisible();
  expect(iroh.sent('/iroh-')).toEqual([]);
  await button(other, 'Get verdicts').click();
  await note(other).fill('From the other tab');
  await expect(note(page)).toHaveValue('From the other tab');
  await expect(row(page, 'one.example')).toContainText('No verdict');

  await other.goto('./#/cases/1-unknown');
  await expect(alert(other)).toContainText('not stored in this browser');
  await expect(other).toHaveURL(first);
});

test('one drop or paste gives the answer, recent answers are reused, and the earlier case is named', async ({
  page,
  iroh,
}) => {
  const atOnce = page.getByRole('checkbox', { name: 'Check each drop at once' });
  await expect(atOnce).not.toBeChecked();
  await atOnce.check();
  await page.reload();
  await openFiles(page, { 'a.eml': lure({ subject: 'Payslip', link: BAD_LINK }) });
  await expect(page.locator('.primary')).toHaveText('Copy summary');
  await expect(region(page, 'Answer')).toContainText('It reached 2 machines');
  await resolution(page).selectOption('Malicious');

  iroh.requests.length = 0;
  const again = lure({ subject: 'Bonus', from: 'b@two.example', link: BAD_LINK });
  await page.evaluate((text) => navigator.clipboard.writeText(text), again);
  await textBox(page).press('ControlOrMeta+V');
  await expect(region(page, 'Answer')).toContainText('shares a link with Payslip, resolved as Malicious');
  await expect(page.locator('.primary')).toHaveText('Copy summary');
  await expect(row(page, BAD_LINK)).toContainText(/seen before.*Malicious/);
  await expect(row(page, 'b@two.example')).not.toContainText('seen before');
  expect(iroh.sent(DELIBERATE)).toHaveLength(1);
  expect(
    iroh
      .sent('/iroh-enrich')
      .map(({ body }) => body)
      .join(),
  ).not.toContain('login.example.net');
  await expect(resolution(page)).toHaveValue('Open');

  await resolution(page).selectOption('Malicious');
  await note(page).fill('Second wave');
  await audit(page, 'seen-before');
  await button(page, 'Copy summary').click();
  await expect
    .poll(() => clipboard(page))
    .toMatch(/Resolution: Malicious.*Second wave.*Seen before.*Payslip/s);
  await button(page, 'Copy reply').click();
  await expect
    .poll(() => clipboard(page))
    .toMatch(/^Thank you for reporting the mail “Bonus”.*It is malicious/s);
  await region(page, 'Answer').getByRole('link', { name: 'Payslip' }).click();
  await expect(region(page, 'Answer')).toContainText('From a.eml');
});

test('New case holds over a reload, however slow storage is to let go of the files', async ({ page }) => {
  await startCase(page, { 'a.eml': lure() });
  await page.evaluate(() => {
    IDBObjectStore.prototype.getAllKeys = () => ({});
  });
  await button(page, 'New case').click();
  await expect(values(page)).toHaveCount(0);
  await page.reload();
  await expect(page.getByRole('checkbox', { name: 'Check each drop at once' })).toBeVisible();
});
