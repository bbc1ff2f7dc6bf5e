import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import { answer, INSPECT, rewrite, TOKEN } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { CERTIFICATES } from '../support/paths.ts';
import { alert, button, clipboard, goTo, inspect, signIn, values } from '../support/user.ts';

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

test('logged requests hold no secret, and their cURL commands run', async ({ page, iroh }) => {
  const text = `it's "$(echo no)" \`echo no\` $ACCESS_TOKEN \\ é\n192.0.2.1`;
  await signIn(page);
  iroh.expireAccessTokens();
  await inspect(page, text);
  await expect(values(page)).toHaveCount(1);
  await goTo(page, 'Session');
  const log = page.getByRole('table', { name: 'Requests' });
  await expect(log.getByRole('row').filter({ hasText: 'jwt_expired' })).toContainText(/trace_id \w+.*401/);

  const env = {
    PATH: process.env.PATH,
    CURL_CA_BUNDLE: `${CERTIFICATES}/localhost.crt`,
    ACCESS_TOKEN: iroh.sent(INSPECT)[1].headers.get('authorization').slice('Bearer '.length),
    REFRESH_TOKEN: iroh.refreshes()[0].form.get('refresh_token'),
  };
  for (const [path, expected] of [
    [INSPECT, '192.0.2.1'],
    [TOKEN, 'access_token'],
  ]) {
    await button(log.getByRole('row').filter({ hasText: path }).first(), 'Copy as cURL').click();
    await status(page, path);
    const command = await clipboard(page);
    expect(command).not.toContain('eyJ');
    if (process.platform !== 'win32')
      expect((await promisify(exec)(command, { env })).stdout).toContain(expected);
  }
  expect(iroh.inspected().at(-1)).toBe(text);
});

test('withdrawing asks first, and ends the grant', async ({ page, iroh }) => {
  await signIn(page, './#/session');
  await button(page, 'Withdraw access').click();
  await expect(page.getByRole('dialog')).toContainText('every device');
  await button(page, 'Cancel').click();
  expect(iroh.sent('app-grant')).toEqual([]);
  await button(page, 'Withdraw access').click();
  await button(page, 'Withdraw on every device').click();
  await status(page, 'Access was withdrawn');
  expect([...iroh.state.consents.values()].map(({ revoked }) => revoked)).toEqual([true]);
});

test('a refused withdrawal signs out here, and says that the grant stands', async ({ page, iroh }) => {
  await signIn(page, './#/session');
  iroh.fault('app-grant', answer(403, { error: 'missing_scope' }));
  await button(page, 'Withdraw access').click();
  await button(page, 'Withdraw on every device').click();
  await expect(alert(page)).toContainText('grant still stands');
  await expect(button(page, 'Sign in')).toBeVisible();
});
