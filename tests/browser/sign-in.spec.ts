import { contentSecurityPolicy } from '../../src/local/policy.ts';
import { serveSite } from '../../src/local/site.ts';
import { answer, TOKEN, WHOAMI } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { listenPlainly } from '../support/servers.ts';
import {
  alert,
  authorize,
  button,
  expectInspectWorks,
  expectSignedIn,
  goTo,
  openTab,
  signIn,
  storedRecords,
  storedSessions,
} from '../support/user.ts';

test('signs in with PKCE, and lands on the wanted page with one load and a clean history', async ({
  page,
  iroh,
  site,
}) => {
  await page.goto('./#/profile');
  await expect(page.getByText('Find observables in text that you submit')).toBeVisible();
  await authorize(page);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Profile');
  await expect(page).toHaveURL(`${site.url}#/profile`);
  expect(site.requested.filter((path) => !path.includes('.') || path.endsWith('.html'))).toEqual([
    '/',
    '/callback.html',
  ]);

  const [asked] = iroh.sent('/authorize');
  expect(Object.fromEntries(asked.query)).toMatchObject({
    code_challenge_method: 'S256',
    redirect_uri: site.redirectUri,
  });
  expect(
    iroh.requests.filter(({ headers }) => headers.get('referer')?.startsWith(site.url.slice(0, -11))),
  ).toEqual([]);
  expect(iroh.sent(TOKEN)).toHaveLength(1);
  const { entries } = await (await page.context().newCDPSession(page)).send('Page.getNavigationHistory');
  expect(entries.map(({ url }) => url).join()).not.toMatch(/[?&]code=/);
});

test('tokens are sealed, and a reload or a new tab asks for none', async ({ page, context, iroh }) => {
  await signIn(page);
  await page.reload();
  await expectInspectWorks(page);
  await expectInspectWorks(await openTab(context));
  expect(iroh.sent(TOKEN)).toHaveLength(1);
  expect(await storedSessions(page)).toMatchObject([{ version: 1, sealed: { key: { extractable: false } } }]);
  const elsewhere = await page.evaluate(() =>
    JSON.stringify([{ ...localStorage }, { ...sessionStorage }, document.cookie]),
  );
  expect(JSON.stringify(await storedRecords(page)) + elsewhere).not.toMatch(/eyJ\w{9}|Sample Analyst/);
});

test('reopening waits for neither IROH nor config.json', async ({ page, iroh, site }) => {
  await signIn(page);
  iroh.hold(WHOAMI);
  site.before = (path) => (path === '/config.json' ? new Promise(() => {}) : undefined);
  await page.reload();
  await expectSignedIn(page);
  await expectInspectWorks(page);
});

for (const clientAuth of ['basic', 'body']) {
  test(`works with openid, and a server that wants the client named by ${clientAuth}`, async ({
    page,
    iroh,
    site,
  }) => {
    iroh.settings.clientAuth = clientAuth;
    site.configure({ ...iroh.config, scopes: 'openid profile inspect' });
    await signIn(page);
    iroh.expireAccessTokens();
    await expectInspectWorks(page);
    expect(iroh.refreshes()).toHaveLength(1);
  });
}

for (const query of ['?code=x&state=wrong', '?code=x', '']) {
  test(`callback.html${query} gives an alert and no token request`, async ({ page, iroh, site }) => {
    await page.goto(`callback.html${query}`);
    await expect(alert(page)).toContainText('not started in this browser');
    await expect(page).toHaveURL(site.url);
    expect(iroh.sent(TOKEN)).toEqual([]);
    await authorize(page);
  });
}

test('a denial is said plainly, and Back from IROH leaves a working button', async ({ page, iroh }) => {
  await page.goto('./');
  await button(page, 'Sign in').click();
  await button(page, 'Deny').click();
  await expect(alert(page)).toContainText('Access was denied');
  await expect(alert(page)).toBeFocused();
  await button(page, 'Sign in').click();
  await expect(button(page, 'Deny')).toBeVisible();
  await page.goBack();
  await authorize(page);
  const states = iroh.sent('/authorize').map(({ query }) => query.get('state'));
  expect(new Set(states).size).toBe(3);
});

test('two sign-ins side by side both work, one in a new tab; a used callback keeps the session', async ({
  page,
  context,
  iroh,
}) => {
  const other = await context.newPage();
  for (const tab of [page, other]) {
    await tab.goto('./');
    await button(tab, 'Sign in').click();
    await expect(button(tab, 'Authorize')).toBeVisible();
  }
  const third = await context.newPage();
  await third.goto(page.url());
  const callback = third.waitForRequest(/callback\.html\?code/);
  for (const tab of [other, third]) {
    await button(tab, 'Authorize').click();
    await expectSignedIn(tab);
  }
  await page.goto((await callback).url());
  await expectInspectWorks(page);
  await expect(alert(page)).toHaveCount(0);
  expect(iroh.sent(TOKEN).map(({ status }) => status)).toEqual([200, 200]);
});

test('without IndexedDB it says so, and does not redirect', async ({ page, iroh }) => {
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await page.goto('./');
  await button(page, 'Sign in').click();
  await expect(alert(page)).toContainText('IndexedDB');
  expect(iroh.requests).toEqual([]);
});

test('outside a secure context it says so, and does not redirect', async ({
  page,
  iroh,
  site,
  closeLater,
}) => {
  const serve = ({ url }) => serveSite(site.files, contentSecurityPolicy(), 'GET', new URL(url).pathname);
  const { port } = closeLater(await listenPlainly(serve));
  await page.goto(`http://plain.test:${port}/`);
  await button(page, 'Sign in').click();
  await expect(alert(page)).toContainText('secure context');
  expect(iroh.requests).toEqual([]);
});

test('an error that comes from set-up links to the check', async ({ page, iroh, site }) => {
  site.configure({ ...iroh.config, scopes: 'profile inspekt' });
  await page.goto('./');
  await button(page, 'Sign in').click();
  await alert(page).getByRole('link', { name: 'Check this connection' }).click();
  await button(page, 'Check this connection').click();
  await expect(page.getByText('IROH does not list inspekt')).toBeVisible();
  await expect(page.locator('[data-outcome=failed]')).toHaveCount(0);
});

test('a bad config.json is named; a link cannot choose the host; a host outside the policy is explained', async ({
  page,
  site,
}) => {
  site.configure({ region: 'eu', clientId: 'client-1', password: 'hunter2' });
  await page.goto('./');
  await expect(alert(page)).toContainText('"password" is refused');
  await expect(page.locator('body')).not.toContainText('hunter2');
  site.configure({ irohUrl: 'https://iroh.example', clientId: 'client-1' });
  await page.goto('./?irohUrl=https://localhost:1#/?region=us');
  await button(page, 'Sign in').click();
  await expect(alert(page)).toContainText('IROH_LENS_HOSTS=https://iroh.example');
});

test('the profile shows whoami, whatever fields it has', async ({ page, iroh }) => {
  await signIn(page);
  await goTo(page, 'Profile');
  await expect(page.getByRole('region', { name: 'Your scopes' })).toContainText('casebook');
  await expect(page.getByRole('region', { name: 'Granted to this app' })).not.toContainText('casebook');
  await expect(page.getByRole('region', { name: 'Identity providers' })).toContainText('sample-idp');

  const user = {
    'user-name': '<img src=x>',
    role: {},
    scopes: null,
    'last-logged-at': 'odd',
    'idp-mappings': [null],
    novel: 1,
  };
  iroh.fault(WHOAMI, answer(200, { user, org: { scim: { 'access-token': 'scim-secret' } } }));
  await page.reload();
  await expectSignedIn(page, '<img src=x>');
  await page.getByText('Raw JSON').click();
  await expect(page.locator('pre')).toContainText('"novel": 1');
  await expect(page.locator('pre')).not.toContainText('scim-secret');
});
