import { audit } from '../support/audit.ts';
import { logOf, MAIL, mailWith, PNG, PROGRAM, pdf } from '../support/documents.ts';
import { answer, INSPECT, WHOAMI } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { FROM_COLLEAGUE, PHISH, results } from '../support/mails.ts';
import { alert, authorize, button, goTo, inspect, openFiles, row, signIn, textBox } from '../support/user.ts';

test.describe.configure({ timeout: 180_000 });
test.beforeEach(({ site, iroh }) =>
  site.configure({
    ...iroh.config,
    scopes: [...iroh.config.scopes, 'oauth'],
    ownDomains: 'corp.example',
    sandbox: true,
  }),
);

test('signed out', async ({ page, site }) => {
  await page.goto('./');
  await expect(button(page, 'Sign in')).toBeVisible();
  await audit(page, 'signed-out');
  await button(page, 'Sign in').click();
  await expect(button(page, 'Deny')).toBeVisible();
  await audit(page, 'consent');
  await button(page, 'Deny').click();
  await expect(alert(page)).toBeVisible();
  await audit(page, 'denied');
  site.files.delete('/config.json');
  await page.reload();
  await button(page, 'Save and use').click();
  await audit(page, 'first-setup');
});

test('Inspect', async ({ page, iroh }) => {
  await signIn(page);
  await audit(page, 'inspect-empty');
  await button(page, 'Use sample text').click();
  await openFiles(page, { [`${'long-name-'.repeat(8)}.txt`]: 'timeout.example.com', 'photo.png': PNG });
  await button(page, 'Show what is sent').click();
  iroh.fault(INSPECT, () => new Promise(() => {}));
  await button(page, 'Inspect').click();
  await audit(page, 'inspect-working');
  await button(page, 'Cancel').click();
  iroh.heal();
  iroh.fault(INSPECT, answer(403, { error: 'missing_scope', 'missing-scopes': ['inspect:read'] }), 1);
  await button(page, 'Retry').click();
  await button(page, 'Hide what is sent').click();
  await button(page, 'Remove photo.png').click();
  await expect(alert(page)).toContainText('inspect:read');
  await audit(page, 'inspect-failed');
  await button(page, 'Retry').click();
  await button(page, 'Get verdicts').click();
  await button(row(page, '203.0.113.9'), 'Details').click();
  await button(page, 'Get links').click();
  await expect(page.getByRole('link', { name: 'Search for' })).toBeVisible();
  await audit(page, 'inspect-verdicts');
});

test('the answer', async ({ page }) => {
  await signIn(page);
  await button(page, 'Use sample mail').click();
  await button(page, 'Inspect').click();
  await button(page, 'Get verdicts').click();
  await expect(page.getByText(/^3 malicious/)).toBeVisible();
  await audit(page, 'answer');
  await button(page, 'Find sightings').click();
  await button(row(page, 'login.example.net'), 'Details').click();
  await expect(page.getByText('Asked about 7 observables')).toBeVisible();
  await audit(page, 'sightings');
  await button(page, 'Use sample unknown mail').click();
  await button(page, 'Filter').click();
  await button(page, 'More').click();
  await expect(page.getByLabel('Defang', { exact: true })).toBeVisible();
  await audit(page, 'changed-menu');
  await button(page, 'Inspect only the new').click();
  await expect(page.getByText(/^Likely phishing or spam$/)).toBeVisible();
  await button(page, 'Find sightings').click();
  await expect(page.getByText('Asked about 4 observables')).toBeVisible();
  await expect(page.getByText('No module has been asked for a verdict yet.')).toBeVisible();
  await audit(page, 'unknown-mail');
  await button(page, 'New case').click();
  await textBox(page).fill('xn--exmple-4nf.com');
  await openFiles(page, {
    'a.mbox': `From a@example.org Mon Jan 1 10:00:00 2024\n${MAIL}\n`.repeat(4),
    'a.pdf': pdf([
      [50, 700, '198.51.100.2'],
      [50, 688, '5'],
    ]),
  });
  await button(page, 'Inspect').click();
  await page.getByRole('region', { name: 'Queue' }).getByRole('listitem').first().click();
  await page.getByLabel('Select all').check();
  await button(page, 'Find sightings').click();
  await expect(page.getByText('No sightings reported')).toBeVisible();
  await audit(page, 'mailbox-uncertain');
});

test('mail cards', async ({ page, site, iroh }) => {
  site.configure({ ...iroh.config, ownDomains: 'corp.example' });
  await signIn(page);
  const gateway = `Authentication-Results-Original: ${results('gw.corp.example', 'pass', 'example.net')}`;
  const forward = 'Begin forwarded message:<br>From: "boss@corp.example" &lt;a@example.net>';
  await openFiles(page, {
    'report.eml': mailWith(
      { 'in.eml': PHISH.replace('From:', `${gateway}\nFrom:`) },
      { headers: FROM_COLLEAGUE },
    ),
    'forward.eml': mailWith({ 'scan.jpg': PROGRAM }, { headers: FROM_COLLEAGUE, html: forward }),
  });
  await button(page, 'Inspect').click();
  await page.getByText('Route (').first().click();
  await button(page, 'Show text').first().click();
  await audit(page, 'mail-cards');
});

test('a costly run, and a partial result', async ({ page, iroh }) => {
  await signIn(page);
  const few = [{ type: 'ip', value: '10.0.0.0' }];
  iroh.fault(INSPECT, (_, { body }) => (body.length > 2100 ? answer(400)() : answer(200, few)()));
  await openFiles(page, { 'big.log': logOf(4500) });
  await button(page, 'Inspect').click();
  await expect(button(page, 'Continue')).toBeVisible();
  await audit(page, 'costly');
  iroh.heal();
  iroh.fault(INSPECT, answer(200, few), 30);
  iroh.fault(INSPECT, answer(403, { error: 'forbidden' }));
  await button(page, 'Continue').click();
  await expect(page.getByText(/Partial: only/)).toBeVisible();
  await audit(page, 'partial');
});

test('storage alerts, and a page without its script', async ({ page, iroh, site }) => {
  await signIn(page);
  await page.evaluate(() => {
    const refuse = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
    Object.assign(IDBObjectStore.prototype, { put: refuse, delete: refuse });
    Storage.prototype.setItem = refuse;
  });
  iroh.expireAccessTokens();
  await inspect(page);
  await expect(page.getByText('These results cannot be stored')).toBeVisible();
  await audit(page, 'storage-refuses');
  await button(page, 'Sign out').click();
  await expect(alert(page)).toContainText('has not saved your sign-out');
  await audit(page, 'sign-out-unsaved');
  await page.goto(site.url.slice(0, -1));
  await audit(page, 'not-loaded');
});

test('Profile and Session', async ({ page, iroh }) => {
  iroh.settings.refreshSeconds = 3600;
  await signIn(page, './#/profile');
  await page.getByText('Raw JSON').click();
  await audit(page, 'profile');
  await goTo(page, 'Session');
  iroh.expireAccessTokens();
  await button(page, 'Check with IROH').click();
  await expect(page.getByText('IROH accepts')).toBeVisible();
  await audit(page, 'session');
  await button(page, 'Withdraw access').click();
  await audit(page, 'withdraw');
  await page.keyboard.press('Escape');
  iroh.fault(WHOAMI, answer(403, { error: 'forbidden' }));
  await goTo(page, 'Profile');
  await expect(alert(page)).toBeVisible();
  await audit(page, 'profile-failed');
});

test('Setup', async ({ page }) => {
  await page.goto('./#/setup');
  await page.getByLabel('Client ID').fill('client-sandbox');
  await page.getByLabel('Connection name').fill('Sample Customer');
  await button(page, 'Save and use').click();
  await authorize(page);
  await goTo(page, 'Setup');
  await button(page, 'Check this connection').click();
  await expect(page.getByText('Checked.')).toBeVisible();
  await button(page, 'Test against IROH').click();
  await expect(page.getByText('Finished')).toBeVisible();
  await audit(page, 'setup');
  await button(page, 'Create a client').click();
  for (const summary of await page.locator('summary').all()) await summary.click();
  await audit(page, 'setup-create');
});

test('the main job can be done by keyboard alone', async ({ page }) => {
  async function tabTo(target) {
    await expect(target).toBeVisible();
    for (
      let presses = 0;
      presses < 60 && !(await target.evaluate((element) => element.matches(':focus')));
      presses++
    ) {
      await page.keyboard.press('Tab');
    }
    await expect(target).toBeFocused();
  }
  async function press(target) {
    await tabTo(target);
    await page.keyboard.press('Enter');
  }
  await page.goto('./');
  await press(button(page, 'Sign in'));
  await press(button(page, 'Authorize'));
  await tabTo(page.getByLabel('Open file'));
  await tabTo(textBox(page));
  await page.keyboard.type('203.0.113.9');
  await page.keyboard.press('Control+Enter');
  await expect(page.getByRole('status').first()).toHaveText('Found 1 observable.');
  await press(button(page, 'Get verdicts'));
  await press(button(page, 'Details'));
  await expect(page.locator('.details')).toContainText('Malicious');
  await press(page.getByRole('link', { name: 'Session' }));
  await expect(page.getByRole('heading', { level: 1, name: 'Session' })).toBeFocused();
  await expect(page).toHaveTitle('Session · IROH Lens');
  await press(button(page, 'Sign out'));
  await expect(page.getByRole('heading', { level: 1 })).toBeFocused();
});
