import { audit } from '../support/audit.ts';
import { caseLinks, expectListed, keepCases, lure, note, startCase } from '../support/cases.ts';
import { OTHER_ACCOUNT } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { alert, authorize, button, goTo, signIn, storedText } from '../support/user.ts';

const DAY = 24 * 3600_000;

test.beforeEach(async ({ page }) => {
  await signIn(page);
  await startCase(page, { 'a.eml': lure({ subject: 'Payslip' }) });
  await note(page).fill('Confidential remark');
  await expectListed(page, /Payslip.*Confidential remark/);
});

async function keep(page) {
  await keepCases(page).check();
  await expect(button(page, 'Sign out')).toHaveAccessibleDescription('keeps your cases');
}

async function eraseFromSignedOutPage(page) {
  await button(page, 'Erase stored cases').click();
  await button(page, 'Erase').click();
  await expect(page.getByText('were erased')).toBeVisible();
  await expect(button(page, 'Erase stored cases')).toHaveCount(0);
  expect(await storedText(page)).not.toMatch(/sealed|sample-user/);
}

test('cases are sealed, and go at sign-out', async ({ page }) => {
  await expect(keepCases(page)).not.toBeChecked();
  await expect(button(page, 'Sign out')).toHaveAccessibleDescription('erases your cases');
  const elsewhere = await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]));
  expect((await storedText(page)) + elsewhere).not.toMatch(/Payslip|Confidential|one\.example/);
  await caseLinks(page).click();
  await button(page, 'Sign out').click();
  await expect.poll(() => storedText(page)).not.toContain('sealed');
  await authorize(page);
  await expect(alert(page)).toHaveCount(0);
  await expectListed(page);
});

test('kept cases wait for their own user, at their addresses, for 30 days', async ({ page, iroh }) => {
  await keep(page);
  const address = await caseLinks(page).evaluate((link) => link.href);
  await button(page, 'Sign out').click();
  await expect(button(page, 'Erase stored cases')).toBeVisible();
  await audit(page, 'signed-out-with-cases');

  const { account } = iroh.settings;
  iroh.settings.account = OTHER_ACCOUNT;
  await authorize(page, OTHER_ACCOUNT.name);
  await expect(page.getByText('Nothing is here yet')).toBeVisible();
  await expect(keepCases(page)).not.toBeChecked();
  await page.goto(address);
  await expect(alert(page)).toContainText('not stored');
  await button(page, 'Sign out').click();
  await expect(button(page, 'Sign in')).toBeVisible();

  iroh.settings.account = account;
  await page.goto(address);
  await authorize(page);
  await expect(note(page)).toHaveValue('Confidential remark');
  await goTo(page, 'Cases');
  await expect(keepCases(page)).toBeChecked();
  await button(page, 'Sign out').click();
  await expect(button(page, 'Sign in')).toBeVisible();
  await page.clock.setFixedTime(Date.now() + 31 * DAY);
  await page.reload();
  await expect.poll(() => storedText(page)).not.toContain('sealed');
});

test('the signed-out page erases what is kept', async ({ page }) => {
  await keep(page);
  await button(page, 'Sign out').click();
  await eraseFromSignedOutPage(page);
});

test('a user whose access was revoked can erase their work', async ({ page, iroh }) => {
  iroh.revokeAll();
  await page.reload();
  await eraseFromSignedOutPage(page);
  expect(await page.evaluate(() => JSON.stringify(sessionStorage))).not.toContain('a.eml');
});

test('when storage is full, the old previews go, and the page says so', async ({ page }) => {
  await goTo(page, 'Inspect');
  await startCase(page, { 'b.eml': lure({ subject: 'Second' }) });
  await note(page).fill('Must stay');
  await expect.poll(() => storedText(page)).not.toContain('draft file');
  await expectListed(page, /Second.*Must stay/, /Payslip/);

  // Storage is full until two previews are gone.
  await page.evaluate(() => {
    const { put, delete: remove } = IDBObjectStore.prototype;
    let dropped = 0;
    IDBObjectStore.prototype.put = function (...record) {
      if (dropped < 2 && / sources /.test(record[1])) throw new DOMException('', 'QuotaExceededError');
      return put.apply(this, record);
    };
    IDBObjectStore.prototype.delete = function (key) {
      if (/ sources .* previews /.test(key)) dropped++;
      return remove.call(this, key);
    };
  });
  await goTo(page, 'Inspect');
  await startCase(page, { 'c.eml': lure({ subject: 'Newest' }) });
  await expect(page.getByText('storage is running short')).toBeVisible();
  await expectListed(page, /Newest/, /Second.*Must stay/, /Payslip.*Confidential remark/);
  await caseLinks(page).nth(1).click();
  await button(page, 'Show preview').click();
  await expect(page.getByText('dropped when storage ran short')).toBeVisible();
});
