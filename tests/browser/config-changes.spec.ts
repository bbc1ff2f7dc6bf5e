import { answer } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { authorize, button, expectInspectWorks, openFiles, signIn, storedText } from '../support/user.ts';

function registerSecondClient({ state, config }) {
  state.clients.set('client-second', { ...state.clients.get('client-sandbox'), id: 'client-second' });
  return { ...config, clientId: 'client-second' };
}

test.describe('config.json', () => {
  test('a changed client id leaves nothing for the old file to find', async ({ page, site, iroh }) => {
    await signIn(page);
    await openFiles(page, { 'notes.txt': '192.0.2.2' });
    await expect.poll(() => storedText(page)).toContain(' file ');
    site.configure(registerSecondClient(iroh));
    await page.reload();
    await expect.poll(() => storedText(page)).not.toContain('sealed');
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
