import { audit } from '../support/audit.ts';
import { rewrite, TOKEN } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { alert, button, clipboard, signIn } from '../support/user.ts';

const status = (page, text) => expect(page.getByRole('status').filter({ hasText: text })).toBeVisible();

test('shows claims and a live timeline, and no token', async ({ page, iroh, site }) => {
  site.configure({ ...iroh.config, scopes: 'openid profile' });
  await signIn(page, './#/session');
  for (const name of ['Refresh token', 'ID token', 'Authorization code'])
    await page.locator('summary', { hasText: name }).click();
  await expect(
    page.getByRole('table', { name: 'Refresh token' }).getByRole('row', { name: /^exp/ }),
  ).toContainText('never');
  await expect(page.getByRole('table', { name: 'Authorization code' })).toContainText('code-token');
  await expect(page.getByRole('table', { name: 'Access token' }).getByText(/^Scopes that/)).toHaveCount(3);
  const countdown = page.getByRole('timer').first();
  await expect(countdown).not.toHaveText(await countdown.textContent());
  expect(await page.content()).not.toContain('eyJ');
});

test('refreshes, checks, verifies and copies', async ({ page, iroh }) => {
  await signIn(page, './#/session');
  await button(page, 'Refresh now').click();
  await status(page, 'Refreshed');
  await button(page, 'Check with IROH').click();
  await status(page, 'IROH accepts');
  iroh.fault('/jwks', () => undefined, 1);
  await button(page, 'Verify signature').click();
  await expect(alert(page)).toContainText('Could not check');
  await button(page, 'Verify signature').click();
  await status(page, 'signature is valid');
  await button(page, 'Copy access token').click();
  await status(page, 'Copied');
  expect(`Bearer ${await clipboard(page)}`).toBe(iroh.sent('session-status')[0].headers.get('authorization'));
});

test('an opaque token is shown as such', async ({ page, iroh }) => {
  iroh.fault(
    TOKEN,
    rewrite((reply) => ({ ...reply, refresh_token: 'opaque-secret' })),
  );
  await signIn(page, './#/session');
  await page.locator('summary', { hasText: 'Refresh token' }).click();
  await expect(page.getByText('This token is opaque')).toBeVisible();
  expect(await page.content()).not.toContain('opaque-secret');
});

test('with no refresh token, it says when the session ends, and Refresh now does not end it', async ({
  page,
  iroh,
}) => {
  iroh.fault(
    TOKEN,
    rewrite((reply) => ({ ...reply, refresh_token: null })),
  );
  await signIn(page, './#/session');
  await expect(page.getByText('lasts only until the access token expires')).toBeVisible();
  await button(page, 'Refresh now').click();
  await status(page, 'there is no refresh token');
  await audit(page, 'session-no-refresh-token');
  await button(page, 'Check with IROH').click();
  await status(page, 'IROH accepts');
});
