import { STRICT } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import {
  alert,
  authorize,
  button,
  expectInspectWorks,
  expectSignedIn,
  openFiles,
  openTab,
  signIn,
  storedRecords,
  storedSessions,
  storedText,
} from '../support/user.ts';

/** Keeps a transaction open from another page of the origin, until the returned function is called. */
async function blockStorage(context) {
  const blocker = await context.newPage();
  await blocker.goto('404.html');
  await blocker.evaluate(async () => {
    const opening = indexedDB.open('iroh-lens');
    await new Promise((resolve) => opening.addEventListener('success', resolve));
    const records = opening.result.transaction('records', 'readwrite').objectStore('records');
    const spin = () => window.released || records.get('').addEventListener('success', spin);
    spin();
  });
  return () => blocker.evaluate(() => Object.assign(window, { released: true }) && undefined);
}

test.describe('slow storage', () => {
  test('a fresh callback is not called used', async ({ page, context }) => {
    await page.goto('./');
    await button(page, 'Sign in').click();
    await expect(button(page, 'Authorize')).toBeVisible();
    const release = await blockStorage(context);
    await button(page, 'Authorize').click();
    await page.waitForTimeout(4000);
    await release();
    await expectSignedIn(page);
  });

  test('a sign-out warns while it is unsaved, and holds when the tab is closed', async ({
    page,
    context,
  }) => {
    await signIn(page);
    const release = await blockStorage(context);
    await button(page, 'Sign out').click();
    await expect(alert(page)).toContainText('has not saved your sign-out yet');
    await page.close();
    await release();
    const next = await context.newPage();
    await next.goto('./');
    await expect(button(next, 'Sign in')).toBeVisible();
    expect(await storedText(next)).not.toContain('sealed');
  });
});

for (const how of ['throws', 'stores null']) {
  test(`storage that ${how} for a CryptoKey still keeps the session and files`, async ({ page }) => {
    await page.addInitScript((how) => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (value, key) {
        if (!((value?.sealed ?? value)?.key instanceof CryptoKey)) return put.call(this, value, key);
        if (how === 'throws') throw new DOMException('refused', 'DataCloneError');
        return put.call(this, null, key);
      };
    }, how);
    await signIn(page);
    await openFiles(page, { 'notes.txt': '192.0.2.2' });
    await expect(button(page, 'Inspect')).toBeEnabled();
    await page.reload();
    await button(page, 'Inspect').click();
    await expect(page.getByRole('table')).toContainText('192.0.2.2');
    expect(await storedText(page)).not.toMatch(/eyJ\w{9}/);
  });
}

test.describe('failing storage', () => {
  test('a lost connection is opened again', async ({ page }) => {
    await signIn(page);
    await page.evaluate(() => {
      const { transaction } = IDBDatabase.prototype;
      IDBDatabase.prototype.transaction = function (...args) {
        IDBDatabase.prototype.transaction = transaction;
        this.close();
        return this.transaction(...args);
      };
    });
    await expectInspectWorks(page);
  });

  test('a fresh token outlives a refused write', async ({ page, context, iroh }) => {
    Object.assign(iroh.settings, STRICT);
    await signIn(page);
    await page.evaluate(() => {
      window.put = IDBObjectStore.prototype.put;
      IDBObjectStore.prototype.put = () => {
        throw new DOMException('full', 'QuotaExceededError');
      };
    });
    iroh.expireAccessTokens();
    await expectInspectWorks(page);
    await expect(alert(page)).toContainText('refuses to save');
    await page.evaluate(() => Object.assign(IDBObjectStore.prototype, { put: window.put }) && undefined);
    await expect(alert(page)).toHaveCount(0);
    iroh.expireAccessTokens();
    await expectInspectWorks(await openTab(context));
  });

  test('a corrupt record is said to be so, and a sign-in replaces it', async ({ page }) => {
    await signIn(page);
    await storedRecords(page, { sealed: 'garbage' });
    await page.reload();
    await expect(alert(page)).toContainText('damaged');
    await authorize(page);
  });

  test('a newer record is left untouched', async ({ page }) => {
    await signIn(page);
    await storedRecords(page, { version: 99 });
    const before = await storedSessions(page);
    await page.reload();
    await button(page, 'Sign in').click();
    await expect(alert(page)).toContainText('newer version');
    expect(await storedSessions(page)).toEqual(before);
  });
});
