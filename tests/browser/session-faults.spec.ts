import { answer, STRICT, TOKEN } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import {
  alert,
  authorize,
  button,
  expectInspectWorks,
  expectSignedIn,
  inspect,
  openFiles,
  openTab,
  signIn,
  storedRecords,
  textBox,
} from '../support/user.ts';

const stored = async (page) => JSON.stringify(await storedRecords(page));
const keepMe = (page) => page.getByLabel('Keep me signed in on this device');

function registerSecondClient({ state, config }) {
  state.clients.set('client-second', { ...state.clients.get('client-sandbox'), id: 'client-second' });
  return { ...config, clientId: 'client-second' };
}

test.describe('config.json', () => {
  test('a changed client id leaves nothing for the old file to find', async ({ page, site, iroh }) => {
    await signIn(page);
    await openFiles(page, { 'notes.txt': '192.0.2.2' });
    await expect.poll(() => stored(page)).toContain(' file ');
    site.configure(registerSecondClient(iroh));
    await page.reload();
    await expect.poll(() => stored(page)).not.toContain('sealed');
    site.configure(iroh.config);
    await page.reload();
    await expect(button(page, 'Sign in')).toBeVisible();
  });

  test('a copy of the site in another folder keeps its session', async ({ page, context, site, iroh }) => {
    for (const [path, content] of [...site.files]) site.files.set(`/copy${path}`, content);
    site.files.set('/copy/config.json', JSON.stringify(registerSecondClient(iroh)));
    iroh.state.clients.get('client-second').redirects = [`${site.url}copy/callback.html`];
    const copy = await context.newPage();
    await signIn(copy, 'copy/index.html');
    await signIn(page);
    await button(page, 'Sign out').click();
    await page.reload();
    await expect(button(page, 'Sign in')).toBeVisible();
    await expectInspectWorks(copy);
  });

  test('it is read again before a sign-in', async ({ page, site, iroh }) => {
    await page.goto('./');
    await expect(button(page, 'Sign in')).toBeVisible();
    site.configure({ ...registerSecondClient(iroh), scopes: 'profile' });
    await authorize(page);
    expect(Object.fromEntries(iroh.sent('/authorize')[0].query)).toMatchObject({
      client_id: 'client-second',
      scope: 'profile',
    });
  });

  for (const status of [200, 403, 503]) {
    test(`a maintenance page (${status}) in its place signs no one out`, async ({ page, site }) => {
      await signIn(page);
      site.before = (path) => path === '/config.json' && answer(status, '<h1>Back soon</h1>')();
      for (const address of ['192.0.2.1', '192.0.2.2']) {
        await Promise.all([page.waitForResponse(/config\.json/), page.reload()]);
        await expectInspectWorks(page, address);
      }
    });
  }
});

test('"keep me signed in" stays off after a failed sign-in', async ({ page }) => {
  await page.goto('./');
  await keepMe(page).uncheck();
  await button(page, 'Sign in').click();
  await button(page, 'Deny').click();
  await expect(keepMe(page)).not.toBeChecked();
});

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
    expect(await stored(next)).not.toContain('sealed');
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
    expect(await stored(page)).not.toMatch(/eyJ\w{9}/);
  });
}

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
