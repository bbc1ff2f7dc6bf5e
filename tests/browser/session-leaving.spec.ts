import { audit } from '../support/audit.ts';
import { answer, loseReply } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { alert, authorize, button, expectSignedIn, goTo, openTab, signIn } from '../support/user.ts';

const GRANT = 'app-grant';

const note = (page, text) => page.getByRole('status').filter({ hasText: text });
const revoked = (iroh) => [...iroh.state.consents.values()].map((consent) => consent.revoked);

async function withdraw(page) {
  await button(page, 'Withdraw access').click();
  await button(page, 'Withdraw on every device').click();
}

async function expectPlainSignedOut(page) {
  await expect(button(page, 'Sign in')).toBeVisible();
  await expect(page.locator('main .note')).toHaveCount(0);
}

/** Starts a withdrawal that the sandbox neither acts on nor answers. */
async function stallWithdrawal(page, iroh) {
  iroh.fault(GRANT, () => new Promise(() => {}), 1);
  await withdraw(page);
  await expect.poll(() => iroh.sent(GRANT).length).toBe(1);
}

test.beforeEach(({ page }) => signIn(page, './#/session'));

test('withdrawing asks first, and ends the grant', async ({ page, iroh }) => {
  await button(page, 'Withdraw access').click();
  await expect(page.getByRole('dialog')).toContainText(/every device.*erases your cases/);
  await button(page, 'Cancel').click();
  expect(iroh.sent(GRANT)).toEqual([]);
  await withdraw(page);
  await expect(note(page, 'Access was withdrawn')).toBeVisible();
  expect(revoked(iroh)).toEqual([true]);
  await page.reload();
  await expectPlainSignedOut(page);
});

test('a refusal signs out here, and its warning lasts until the next sign-in', async ({ page, iroh }) => {
  iroh.fault(GRANT, answer(403, { error: 'missing_scope' }));
  await withdraw(page);
  await expect(alert(page)).toContainText('grant still stands');
  await expect(button(page, 'Sign in')).toBeVisible();
  await page.reload();
  await expect(alert(page)).toContainText('grant still stands');
  await audit(page, 'withdrawal-refused');
  await authorize(page);
  await expect(button(page, 'Withdraw access')).toBeVisible();
  await expect(alert(page)).toHaveCount(0);
  await button(page, 'Sign out').click();
  await expectPlainSignedOut(page);
});

test('offline and after a 500 the session stays, and Retry withdraws', async ({ page, context, iroh }) => {
  await context.setOffline(true);
  await withdraw(page);
  await expect(alert(page)).toContainText(/not confirmed.*still signed in.*could not be reached/);
  await expect(alert(page)).toBeInViewport();
  await context.setOffline(false);
  iroh.fault(GRANT, answer(500), 1);
  await button(page, 'Retry').click();
  await expect(alert(page)).toContainText('HTTP 500');
  await audit(page, 'withdrawal-unconfirmed');
  await button(page, 'Retry').click();
  await expect(note(page, 'Access was withdrawn')).toBeVisible();
  expect(revoked(iroh)).toEqual([true]);
});

test('a reload in mid-request keeps the session, and says so until dismissed', async ({ page, iroh }) => {
  await stallWithdrawal(page, iroh);
  await page.reload();
  await expect(alert(page)).toContainText('not confirmed');
  await expectSignedIn(page);
  await button(page, 'Dismiss').click();
  await expect(alert(page)).toHaveCount(0);
  await page.reload();
  await expect(button(page, 'Withdraw access')).toBeVisible();
  await expect(alert(page)).toHaveCount(0);
});

test('after a tab is closed in mid-request, Retry in the next asks again', async ({
  page,
  context,
  iroh,
}) => {
  await stallWithdrawal(page, iroh);
  await page.close();
  const next = await openTab(context);
  await goTo(next, 'Session');
  await expect(alert(next)).toContainText('not confirmed');
  await button(next, 'Retry').click();
  await button(next, 'Withdraw on every device').click();
  await expect(note(next, 'Access was withdrawn')).toBeVisible();
});

test('a failure is shown on the page that the user has gone to, and after a sign-out', async ({
  page,
  iroh,
}) => {
  iroh.fault(GRANT, () => goTo(page, 'Cases').then(answer(503)));
  await withdraw(page);
  await expect(alert(page)).toContainText('not confirmed');
  await button(page, 'Sign out').click();
  await expect(button(page, 'Sign in')).toBeVisible();
  await expect(alert(page)).toContainText('not confirmed');
});

test('a retry after a lost reply says that the grant is already gone', async ({ page, iroh }) => {
  iroh.fault(GRANT, loseReply, 1);
  await withdraw(page);
  await button(page, 'Retry').click();
  await expect(note(page, 'already gone')).toBeVisible();
  await expect(alert(page)).toHaveCount(0);
  await audit(page, 'withdrawal-already-gone');
  await page.reload();
  await expectPlainSignedOut(page);
});

test('an expired refresh token is not taken for a withdrawn grant', async ({ page, iroh }) => {
  iroh.settings.clockShift += 1000 * 365 * 24 * 3600_000;
  await withdraw(page);
  await expect(button(page, 'Sign in')).toBeVisible();
  await expect(alert(page)).toContainText(/IROH ended your session.*may still stand/);
  await audit(page, 'withdrawal-expired');
  expect(revoked(iroh)).toEqual([false]);
});

for (const isHidden of [false, true]) {
  for (const [words, leave] of [
    ['You were signed out in another tab', (page) => button(page, 'Sign out').click()],
    ['Access was withdrawn in another tab', withdraw],
  ]) {
    test(`a ${isHidden ? 'hidden' : 'visible'} tab says "${words}"`, async ({ page, context }) => {
      const other = await openTab(context);
      const setVisibility = (value) =>
        other.evaluate((value) => {
          Object.defineProperty(document, 'visibilityState', { value, configurable: true });
          document.dispatchEvent(new Event('visibilitychange'));
        }, value);
      if (isHidden) await setVisibility('hidden');
      await leave(page);
      await expect(button(other, 'Sign in')).toBeVisible();
      await setVisibility('visible');
      await expect(note(other, words)).toBeVisible();
      await expect(alert(other)).toHaveCount(0);
      await expect(button(page, 'Sign in')).toBeVisible();
      await expect(page.getByText('another tab')).toHaveCount(0);
      await other.reload();
      await expectPlainSignedOut(other);
    });
  }
}
