import { answer, METADATA, TOKEN } from '../support/faults.ts';
import {
  expect,
  expectState,
  isolateConsentPage,
  outcomeOf,
  REPLACING,
  test,
  withPopup,
} from '../support/own-app.ts';
import { button } from '../support/user.ts';

const expectEnd = (page, words) => expect(page.getByRole('heading')).toContainText(words);
const expectClosed = (popup) => expect.poll(() => popup.isClosed()).toBe(true);

async function open(page, app) {
  await page.goto(`${app.origin}/reports/42?draft#row7`);
  await expectState(page, 'signed-out');
}

async function openPopup(page) {
  const [popup] = await Promise.all([page.waitForEvent('popup'), button(page, 'Sign in').click()]);
  await expect(button(popup, 'Authorize')).toBeVisible();
  return popup;
}

/** Playwright's own click may still be waiting when the popup closes. */
const press = (popup, name) =>
  button(popup, name).evaluate((element) => void setTimeout(() => element.click()));

test.beforeEach(({ app }) => {
  app.options.redirectUri = '/callback.html';
  app.pages = { '*': withPopup(), '/callback.html': REPLACING };
});

for (const isIsolated of [false, true]) {
  test.describe(isIsolated ? 'behind a Cross-Origin-Opener-Policy' : 'with the opener intact', () => {
    test.beforeEach(({ iroh }) => isIsolated && isolateConsentPage(iroh));

    test('the page stays as it is, and the popup closes', async ({ page, app, iroh }) => {
      await open(page, app);
      const popup = await openPopup(page);
      expect(await popup.evaluate(() => window.opener === null)).toBe(isIsolated);
      await press(popup, 'Authorize');
      await expectEnd(page, 'resolved signed-in');
      await expectClosed(popup);
      expect(page.url()).toBe(`${app.origin}/reports/42?draft#row7`);
      expect(app.loads).toEqual(['/reports/42', '/callback.html']);
      expect(iroh.sent(TOKEN)).toHaveLength(1);
      expect(await outcomeOf(page, 'lens.whoami(client.fetch)')).toHaveProperty('user');
    });

    test('a denial rejects, and a second try works', async ({ page, app }) => {
      await open(page, app);
      const popup = await openPopup(page);
      await press(popup, 'Deny');
      await expectEnd(page, /^IrohError.*Access was denied/);
      await expectClosed(popup);
      await press(await openPopup(page), 'Authorize');
      await expectEnd(page, '| resolved signed-in');
    });

    test('after an abort the popup closes, and signs nobody in', async ({ page, app, iroh }) => {
      await open(page, app);
      const popup = await openPopup(page);
      await page.evaluate('cancel()');
      await expectEnd(page, 'IrohError popup_aborted The sign-in was cancelled');
      if (isIsolated) await press(popup, 'Authorize');
      await expectClosed(popup);
      expect(iroh.sent(TOKEN)).toEqual([]);
    });

    test('a reload of the page meanwhile loses no sign-in', async ({ page, app }) => {
      await open(page, app);
      const popup = await openPopup(page);
      await page.reload();
      await expectState(page, 'signed-out');
      await press(popup, 'Authorize');
      await expectState(page, 'signed-in');
      await expectClosed(popup);
    });
  });
}

test('a popup that the user closed ends in the time-out', async ({ page, app }) => {
  await page.clock.install();
  await open(page, app);
  await (await openPopup(page)).close();
  await page.clock.fastForward('04:00');
  await expect(page.getByRole('heading')).toBeEmpty();
  await page.clock.fastForward('01:00');
  await expectEnd(page, 'IrohError popup_timeout The sign-in timed out');
});

test('a blocked popup rejects, and asks IROH nothing', async ({ page, app, iroh }) => {
  await open(page, app);
  // Playwright turns the browser's own blocker off.
  await page.evaluate('window.open = () => null');
  await button(page, 'Sign in').click();
  await expectEnd(page, 'IrohError popup_blocked The browser blocked the sign-in popup');
  expect(iroh.requests).toEqual([]);
});

test('an abort does not wait for IROH’s metadata', async ({ page, app, iroh }) => {
  const held = iroh.hold(METADATA);
  await open(page, app);
  const [popup] = await Promise.all([page.waitForEvent('popup'), button(page, 'Sign in').click()]);
  await held.reached;
  await page.evaluate('cancel()');
  await expectEnd(page, 'popup_aborted');
  await expectClosed(popup);
  held.release();
});

test('a refusal at the token endpoint reaches the page', async ({ page, app, iroh }) => {
  iroh.fault(TOKEN, answer(400, { error: 'invalid_grant' }));
  await open(page, app);
  await press(await openPopup(page), 'Authorize');
  await expectEnd(page, /^IrohError.*IROH refused the sign-in \(invalid_grant\)/);
});

test('with two popups, either one ends both tries', async ({ page, app }) => {
  await open(page, app);
  const popups = [await openPopup(page), await openPopup(page)];
  await press(popups[1], 'Authorize');
  await expectEnd(page, 'resolved signed-in | resolved signed-in');
  for (const popup of popups) await expectClosed(popup);
});

test('signing in again waits for the new tokens, and takes a proxy of the client', async ({ page, app }) => {
  app.pages['*'] = withPopup({ remember: false }).replace('start()', 'new Proxy(start(), {})');
  await open(page, app);
  await press(await openPopup(page), 'Authorize');
  await expectEnd(page, 'resolved signed-in');
  const first = await page.evaluate('client.getAccessToken()');
  const popup = await openPopup(page);
  await expect(page.getByRole('heading')).toHaveText('resolved signed-in');
  await press(popup, 'Authorize');
  await expectEnd(page, '| resolved signed-in');
  expect(await page.evaluate('client.getAccessToken()')).not.toBe(first);
  expect(await page.evaluate('client.state.remembered')).toBe(false);
});

test('a page that is its own callback closes too', async ({ page, app }) => {
  app.options.redirectUri = '/';
  await open(page, app);
  const popup = await openPopup(page);
  await press(popup, 'Authorize');
  await expectEnd(page, 'resolved signed-in');
  await expectClosed(popup);
});

test('wrong arguments are named, and open nothing', async ({ page, context, app }) => {
  await open(page, app);
  for (const [call, kind, words] of [
    ['{}', 'setup', 'createClient'],
    ['client, { timeout: 0 }', 'setup', '"timeout"'],
    ['client, { signal: new AbortController() }', 'setup', '"signal"'],
    ['client, { signal: AbortSignal.abort() }', 'sign-in', 'cancelled'],
  ]) {
    expect(await outcomeOf(page, `lens.signInWithPopup(${call})`)).toMatchObject({
      isIrohError: true,
      kind,
      message: expect.stringContaining(words),
    });
  }
  expect(context.pages()).toHaveLength(1);
});
