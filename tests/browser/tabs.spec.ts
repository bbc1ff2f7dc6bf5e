import { answer, INSPECT, OTHER_ACCOUNT, STRICT, TOKEN } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import {
  alert,
  authorize,
  button,
  expectInspectWorks,
  expectSignedIn,
  goTo,
  inspect,
  openFiles,
  openTab,
  signIn,
  storedRecords,
  storedSessions,
  textBox,
  values,
} from '../support/user.ts';

test('20 tabs that need a token at once cause one refresh', async ({ page, context, iroh }) => {
  Object.assign(iroh.settings, STRICT);
  await signIn(page);
  const tabs = [page];
  while (tabs.length < 20) tabs.push(await openTab(context));
  for (const tab of tabs) {
    await textBox(tab).fill('seen at 192.0.2.1');
    await button(tab, 'Inspect').evaluate((element) => {
      window.starter = new BroadcastChannel('start');
      window.starter.onmessage = () => element.click();
    });
  }
  iroh.expireAccessTokens();
  const held = iroh.hold(TOKEN);
  await page.evaluate(() => new BroadcastChannel('start').postMessage(''));
  await expect.poll(() => iroh.sent(INSPECT).filter(({ status }) => status === 401).length).toBe(20);
  held.release();
  for (const tab of tabs) await expect(values(tab)).toHaveText(['192.0.2.1']);
  expect(iroh.refreshes()).toHaveLength(1);
});

async function stallInRefresh({ page, context, iroh }) {
  await signIn(page);
  const other = await openTab(context);
  iroh.expireAccessTokens();
  const held = iroh.hold(TOKEN);
  await inspect(page);
  await held.reached;
  return { other, held };
}

test('a tab closed in mid-refresh holds no one up', async ({ page, context, iroh }) => {
  iroh.settings.rotateAlways = true;
  const { other } = await stallInRefresh({ page, context, iroh });
  await page.close();
  await expectInspectWorks(other);
});

test('a tab frozen in mid-refresh makes the others fail clearly, and loses no token', async ({
  page,
  context,
  iroh,
}) => {
  Object.assign(iroh.settings, STRICT);
  const { other, held } = await stallInRefresh({ page, context, iroh });
  const devtools = await context.newCDPSession(page);
  await devtools.send('Debugger.enable');
  const paused = new Promise((resolve) => devtools.once('Debugger.paused', resolve));
  const frozen = devtools.send('Runtime.evaluate', { expression: 'debugger' });
  await paused;
  held.release();
  await inspect(other);
  await expect(alert(other)).toContainText('Another tab', { timeout: 30_000 });
  await devtools.send('Debugger.resume');
  await frozen;
  await expect(values(page)).toHaveText(['192.0.2.1']);
  await expectInspectWorks(other);
  expect(iroh.refreshes()).toHaveLength(1);
});

test('a tab that heard no broadcast does not use its stale tokens', async ({ page, context, iroh }) => {
  Object.assign(iroh.settings, STRICT);
  await page.addInitScript(() =>
    Object.defineProperty(BroadcastChannel.prototype, 'onmessage', { set() {} }),
  );
  await signIn(page);
  const other = await openTab(context);
  iroh.expireAccessTokens();
  await expectInspectWorks(other);
  await expectInspectWorks(page);
  expect(iroh.refreshes()).toHaveLength(1);
});

test('signing out during a refresh is immediate, and the late reply brings nothing back', async ({
  page,
  context,
  iroh,
}) => {
  const { other, held } = await stallInRefresh({ page, context, iroh });
  await button(other, 'Sign out').click();
  await expect(button(page, 'Sign in')).toBeVisible();
  const late = page.waitForEvent('requestfinished');
  held.release();
  await late;
  await expect.poll(() => page.evaluate(async () => (await navigator.locks.query()).held.length)).toBe(0);
  expect(await storedSessions(page)).toMatchObject([{ reason: 'signed-out' }]);
});

test('signing out offline erases tokens, profile, drafts and results in every tab', async ({
  page,
  context,
}) => {
  await signIn(page);
  const other = await openTab(context);
  await openFiles(other, { 'notes.txt': '192.0.2.2' });
  await inspect(other, 'private 192.0.2.1');
  await expect(values(other)).toHaveCount(2);
  await context.setOffline(true);
  await button(page, 'Sign out').click();
  await expect(button(other, 'Sign in')).toBeVisible();
  expect(JSON.stringify(await storedRecords(page))).not.toContain('sealed');
  expect(await other.evaluate(() => JSON.stringify({ ...sessionStorage }))).not.toContain('private');
  await context.setOffline(false);
  await authorize(other);
  await expect(textBox(other)).toHaveValue('');
});

test('when another user signs in, every tab follows and shows nothing of the first', async ({
  page,
  context,
  iroh,
}) => {
  const other = await context.newPage();
  await other.goto('./');
  await button(other, 'Sign in').click();
  await expect(button(other, 'Authorize')).toBeVisible();
  await signIn(page);
  await expectInspectWorks(page);
  iroh.settings.account = OTHER_ACCOUNT;
  await button(other, 'Authorize').click();
  await expectSignedIn(page, OTHER_ACCOUNT.name);
  await expect(textBox(page)).toHaveValue('');
  await expect(values(page)).toHaveCount(0);
  await goTo(page, 'Session');
  await expect(page.getByRole('table', { name: 'Access token' })).toContainText(OTHER_ACCOUNT.name);
  await expect(page.locator('body')).not.toContainText(/Sample Analyst|iroh-inspect/);
});

test('a refused grant erases the tokens, and the user comes back to their text and files', async ({
  page,
  iroh,
}) => {
  await signIn(page);
  await openFiles(page, { 'notes.txt': '192.0.2.2' });
  iroh.revokeAll();
  await inspect(page, 'my 192.0.2.1');
  await expect(alert(page)).toContainText('invalid_grant');
  expect((await storedSessions(page))[0]).not.toHaveProperty('sealed');
  await authorize(page);
  await expect(textBox(page)).toHaveValue('my 192.0.2.1');
  await button(page, 'Inspect').click();
  await expect(values(page)).toHaveText(['192.0.2.1', '192.0.2.2']);
});

test('offline, it stays signed in, says so, and recovers unasked', async ({ page, context }) => {
  await signIn(page);
  await context.setOffline(true);
  await inspect(page);
  await expect(alert(page)).toContainText('cannot be reached');
  await context.setOffline(false);
  await expect(values(page)).toHaveText(['192.0.2.1']);
});

test('a long rate limit is shown as a time, and stops other tabs too', async ({ page, context, iroh }) => {
  await signIn(page);
  const other = await openTab(context);
  iroh.fault(INSPECT, answer(429, {}, { 'retry-after': '3172s' }), 1);
  for (const tab of [page, other]) {
    await inspect(tab);
    await expect(alert(tab)).toContainText(/Try again after \d+:\d\d/);
  }
  expect(iroh.sent(INSPECT)).toHaveLength(1);
});

test('an idle tab renews a limited refresh token, and makes no other request', async ({ page, iroh }) => {
  Object.assign(iroh.settings, { refreshSeconds: 7200, graceSeconds: 0 });
  await page.clock.install();
  await signIn(page);
  iroh.requests.length = 0;
  iroh.settings.clockShift += 70 * 60_000;
  await page.clock.fastForward('01:10:00');
  await expect.poll(() => iroh.state.replaced.size).toBe(1);
  expect(iroh.requests).toHaveLength(1);
});

test('without "keep me signed in", the session is over at the next opening after 30 minutes', async ({
  page,
  context,
}) => {
  await page.goto('./');
  await page.getByLabel('Keep me signed in on this device').uncheck();
  await authorize(page);
  await page.close();
  await context.clock.install({ time: Date.now() + 31 * 60_000 });
  const later = await context.newPage();
  await later.goto('./');
  await expect(alert(later)).toContainText('30 minutes without use');
  expect(JSON.stringify(await storedRecords(later))).not.toContain('sealed');
});
