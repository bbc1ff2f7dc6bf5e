import { audit } from '../support/audit.ts';
import { MSG, zip } from '../support/documents.ts';
import { expect, test } from '../support/fixtures.ts';
import { asMailFiles, mboxOf, numberedMails } from '../support/mailboxes.ts';
import { alert, button, openFiles, region, signIn } from '../support/user.ts';

const chips = (page) => page.getByRole('list', { name: 'Files' }).getByRole('listitem');

/** A mail in Outlook's format is then never read, nor are those that its worker has after it. */
function holdOutlookReader(site) {
  site.before = (path) => path.includes('/msg-') && new Promise(() => {});
}

test('a mailbox is read by several workers, which end with it', async ({ page }) => {
  await signIn(page);
  await openFiles(page, { 'a.mbox': mboxOf(numberedMails(40)) });
  await expect(chips(page)).toHaveText([/^a\.mbox \d+ kB, 40 mails×$/]);
  await expect.poll(() => page.workers()).toEqual([]);
  await button(page, 'Inspect').click();
  await expect(region(page, 'Answer')).toContainText('40 mails');
  await region(page, 'Queue').locator('[aria-expanded=false]').click();
  const mail = page.getByRole('region', { name: /^Mail \d+: Sample 2$/ });
  await mail.getByText('Sample 2', { exact: true }).click();
  await mail.getByText('Show preview').click();
  await expect(page.frameLocator('iframe').locator('body')).toContainText('https://mail2.example.net/');
});

test('Cancel keeps the mails of a mailbox that were read, and the answer counts the rest', async ({
  page,
  site,
}) => {
  await signIn(page);
  holdOutlookReader(site);
  await openFiles(page, { 'a.zip': zip({ ...asMailFiles(numberedMails(29)), 'last.msg': MSG }) });
  await expect(page.getByText('Reading mail 30 of 30')).toBeVisible();
  await expect(button(page, 'Inspect')).toBeDisabled();
  await audit(page, 'mailbox-working');
  await button(page, 'Cancel').click();
  await expect(chips(page)).toHaveText([/29 mails/]);
  await expect(page.getByText('a.zip: Not read, since reading was cancelled: last.msg')).toBeVisible();
  await button(page, 'Inspect').click();
  await expect(region(page, 'Answer')).toContainText('1 mail not read, since reading was cancelled');
});

test('many loose mails take one line, and one Cancel stops them all', async ({ page, site }) => {
  await signIn(page);
  holdOutlookReader(site);
  const held = asMailFiles(Array(20).fill(MSG), (number) => `${number}.msg`);
  await openFiles(page, { ...asMailFiles(numberedMails(110)), ...held });
  await expect(page.getByText('Reading mail 111 of 130')).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(alert(page)).toHaveText(
    '1.msg, 2.msg, 3.msg and 17 more: Reading was cancelled. Open the file again.',
  );
  await expect(chips(page)).toHaveCount(0);
  await page.getByText(/^130 files \d+ kB, 20 not read/).click();
  await expect(chips(page)).toHaveCount(100);
  await audit(page, 'many-files');
  await button(page, 'Show 30 more').click();
  await button(page, 'Remove 20.msg').click();
  await expect(chips(page)).toHaveCount(129);
  await button(page, 'Inspect').click();
  await expect(region(page, 'Answer')).toContainText('19 of 129 files not read');
});

test('a reader that the mails’ workers cannot load is not called damage', async ({ page, site }) => {
  await page.goto('./');
  await page.getByRole('link', { name: 'Read a mail' }).click();
  await expect(page.getByLabel('Open file')).toBeAttached();
  site.files.delete([...site.files.keys()].find((name) => name.includes('/public-suffixes-')));
  await openFiles(page, { 'a.mbox': mboxOf(numberedMails(40)) });
  await expect(alert(page)).toContainText('could not be loaded');
});
