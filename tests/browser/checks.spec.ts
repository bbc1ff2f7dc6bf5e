import { audit } from '../support/audit.ts';
import { answer, INSPECT, METADATA } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { listen } from '../support/servers.ts';
import {
  alert,
  authorize,
  button,
  clipboard,
  expectSignedIn,
  goTo,
  openTab,
  signIn,
} from '../support/user.ts';

const finding = (page, name) => page.locator('dt').getByText(name, { exact: true }).locator('+ dd');

async function check(page) {
  await page.goto('./#/setup');
  await button(page, 'Check this connection').click();
  await expect(page.getByText('Checked.')).toBeVisible();
}

test.describe('Check this connection', () => {
  test('fails a reply that is no metadata, and passes no client id', async ({ page, iroh }) => {
    iroh.fault(METADATA, answer(200, { message: 'hello' }));
    await check(page);
    await expect(alert(page)).toContainText('Failed: Metadata');
    await expect(finding(page, 'Client')).toContainText('cannot check the client id');
    await audit(page, 'check-failed');
  });

  test('warns of a host without CORS, and fails it once it is gone', async ({
    page,
    site,
    iroh,
    closeLater,
  }) => {
    const host = closeLater(await listen(answer(200, { issuer: 'IROH Auth' })));
    site.configure({ ...iroh.config, irohUrl: host.origin });
    await check(page);
    await expect(finding(page, 'Metadata')).toHaveText(/Warning.*CORS/);
    host.close();
    await button(page, 'Check this connection').click();
    await expect(finding(page, 'Metadata')).toHaveText(/Failed.*Nothing answers/);
  });

  test('does not take a proxy’s old copy for a wrong clock', async ({ page, iroh }) => {
    iroh.fault(METADATA, async (pass) => {
      const reply = await pass();
      reply.headers.set('date', new Date(Date.now() - 2 * 3600_000).toUTCString());
      reply.headers.set('age', '7200');
      return reply;
    });
    await check(page);
    await expect(finding(page, 'Clock')).toContainText('Passed');
  });
});

test.describe('Test against IROH', () => {
  test.beforeEach(async ({ page }) => {
    await signIn(page);
    await goTo(page, 'Setup');
    await expect(button(page, 'Test against IROH')).toBeVisible();
  });

  async function expectNoDifference(page, cause) {
    await expect(page.getByText(/ 0 different/)).toBeVisible();
    await expect(page.getByText(cause).first()).toBeVisible();
    await button(page, 'Copy report').click();
    await expect.poll(() => clipboard(page)).toContain(cause);
    expect(await clipboard(page)).not.toContain('differs');
    await expectSignedIn(page);
  }

  test('a revoked session is not tested', async ({ page, iroh }) => {
    iroh.revokeAll();
    await button(page, 'Test against IROH').click();
    await expectNoDifference(page, 'revoked or has expired');
    await audit(page, 'test-revoked');
  });

  test('nor is anything offline', async ({ page, context }) => {
    await context.setOffline(true);
    await button(page, 'Test against IROH').click();
    await expectNoDifference(page, 'network may be down');
  });

  test('Cancel ends it, and it can be run again', async ({ page, iroh }) => {
    const { reached } = iroh.hold(INSPECT);
    await button(page, 'Test against IROH').click();
    await reached;
    await audit(page, 'test-running');
    await button(page, 'Cancel').click();
    await expect(button(page, 'Test against IROH')).toBeFocused();
    await expectNoDifference(page, 'was cancelled');
    expect(iroh.sent('/iroh-')).toHaveLength(1);
    await button(page, 'Test against IROH').click();
    await expect(page.getByText('Finished')).toBeVisible();
  });

  async function expectStoppedBy(page, iroh, change) {
    const { reached } = iroh.hold(INSPECT);
    await button(page, 'Test against IROH').click();
    await reached;
    await Promise.all([
      page.waitForEvent('requestfailed', (request) => request.url().includes(INSPECT)),
      change(),
    ]);
    // By the time this comes back, the next probe's request would have arrived.
    await page.evaluate((url) => fetch(url), `${iroh.origin}/.well-known/jwks`);
    expect(iroh.sent('/iroh-')).toHaveLength(1);
  }

  test('it stops when the page is left', ({ page, iroh }) =>
    expectStoppedBy(page, iroh, () => goTo(page, 'Profile')));

  test('it stops when another tab signs out', ({ page, context, iroh }) =>
    expectStoppedBy(page, iroh, async () => button(await openTab(context), 'Sign out').click()));

  test('it stops when the connection changes', async ({ page, iroh }) => {
    await page.getByLabel('Client ID').fill('client-sandbox');
    await page.getByLabel('Connection name').fill('Other');
    await button(page, 'Save and use').click();
    await authorize(page);
    await goTo(page, 'Setup');
    await expectStoppedBy(page, iroh, () => page.getByLabel('Connection', { exact: true }).selectOption(''));
  });
});
