import { answer, STRICT, TOKEN } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import {
  alert,
  authorize,
  button,
  expectInspectWorks,
  inspect,
  openTab,
  signIn,
  textBox,
} from '../support/user.ts';

const keepMe = (page) => page.getByLabel('Keep me signed in on this device');

test('"keep me signed in" stays off after a failed sign-in', async ({ page }) => {
  await page.goto('./');
  await keepMe(page).uncheck();
  await button(page, 'Sign in').click();
  await button(page, 'Deny').click();
  await expect(keepMe(page)).not.toBeChecked();
});

test('a new sign-in is free of a frozen tab', async ({ page, context, iroh }) => {
  Object.assign(iroh.settings, STRICT);
  await signIn(page);
  const other = await openTab(context);
  iroh.expireAccessTokens();
  const held = iroh.hold(TOKEN);
  await inspect(page);
  await held.reached;
  await button(other, 'Sign out').click();
  await authorize(other);
  iroh.expireAccessTokens();
  await expectInspectWorks(other);
  held.release();
  await expectInspectWorks(other, '192.0.2.3');
});

test('a refresh waits for the lock under the name that every release uses', async ({ page, iroh }) => {
  await signIn(page);
  const name = `iroh-lens refresh ["${iroh.origin}","client-sandbox",""]`;
  await page.evaluate((name) => {
    navigator.locks.request(name, () => new Promise((release) => Object.assign(window, { release })));
  }, name);
  iroh.expireAccessTokens();
  await inspect(page);
  await expect.poll(() => page.evaluate(async () => (await navigator.locks.query()).pending.length)).toBe(1);
  expect(iroh.refreshes()).toEqual([]);
  await page.evaluate(() => window.release());
  await expect(page.getByRole('table')).toContainText('192.0.2.1');
});

test('a hidden page starts no storage work, yet drops a user who signs out', async ({ page, context }) => {
  await signIn(page);
  await textBox(page).fill('private');
  const other = await openTab(context);
  await page.waitForTimeout(500);
  await page.evaluate(() => {
    Object.defineProperty(document, 'visibilityState', { value: 'hidden' });
    const { transaction } = IDBDatabase.prototype;
    window.started = 0;
    IDBDatabase.prototype.transaction = function (...args) {
      window.started++;
      return transaction.apply(this, args);
    };
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
  });
  await button(other, 'Sign out').click();
  await expect(button(page, 'Sign in')).toBeVisible();
  expect(
    await page.evaluate(() => [window.started, JSON.stringify(sessionStorage).includes('private')]),
  ).toEqual([0, false]);
});

test('work asked of a page in the back/forward cache waits for its return', async ({ page, iroh }) => {
  await signIn(page);
  const fire = (type) =>
    page.evaluate((type) => dispatchEvent(new PageTransitionEvent(type, { persisted: true })), type);
  await fire('pagehide');
  await inspect(page);
  await page.waitForTimeout(500);
  expect(iroh.inspected()).toEqual([]);
  await fire('pageshow');
  await expect(page.getByRole('table')).toContainText('192.0.2.1');
});

test.describe('dead ends', () => {
  test('a used callback leaves an address that reloads, and hides no later reason', async ({
    page,
    site,
    iroh,
  }) => {
    site.before = (path) => path === '/' && answer(403)();
    const callback = page.waitForRequest(/callback\.html\?code/);
    await signIn(page, 'index.html');
    const profile = page.waitForResponse(/whoami/);
    await page.goto((await callback).url());
    await expect(page).toHaveURL(`${site.url}index.html`);
    await profile;
    iroh.revokeAll();
    await inspect(page);
    await expect(alert(page)).toContainText('invalid_grant');
  });

  test('a folder served without its slash says what is wrong', async ({ page, site }) => {
    await page.goto(site.url.slice(0, -1));
    await expect(alert(page)).toContainText('add a slash');
  });
});
