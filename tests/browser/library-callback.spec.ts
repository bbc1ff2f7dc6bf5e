import { TOKEN } from '../support/faults.ts';
import {
  expect,
  expectState,
  leaveFrom,
  outcomeOf,
  RELOADING,
  REPLACING,
  signInFrom,
  test,
  warningsIn,
} from '../support/own-app.ts';
import { button } from '../support/user.ts';

const heading = (page) => page.getByRole('heading');

test('the app’s own query and hash are left alone', async ({ page, app }) => {
  const own = ['/?state=open#row7', '/?code=7', '/?error=old&code=7', '/?state=open&error='];
  for (const address of [...own, '/github/callback?code=theirs&state=theirs']) {
    await page.goto(app.origin + address);
    expect(await outcomeOf(page, 'client.ready.then(() => [location.href, client.returnTo])')).toEqual([
      app.origin + address,
      undefined,
    ]);
  }
  await signInFrom(page, `${app.origin}/?state=open#row7`);
  expect(page.url()).toBe(`${app.origin}/?state=open#row7`);
});

test.describe('routers', () => {
  const router = (event, part) => `
    history.replaceState({ key: 'the router’s' }, '');
    addEventListener('${event}', () => title(location.${part}));
    title(location.${part});`;

  for (const [event, part, address] of [
    ['popstate', 'pathname', '/reports/42'],
    ['hashchange', 'hash', '#/reports/42'],
  ]) {
    for (const [when, script] of Object.entries({
      'before the client': `${router(event, part)} start();`,
      'after ready': `await start().ready; ${router(event, part)}`,
    })) {
      test(`one that follows ${event} and starts ${when} shows the page`, async ({ page, app }) => {
        app.pages['*'] = script;
        await signInFrom(page, new URL(address, app.origin).href);
        await expect(heading(page)).toHaveText(address);
        expect(await page.evaluate(() => history.state)).toEqual({ key: 'the router’s' });
        expect(app.loads).toHaveLength(2);
      });
    }
  }

  test('one that drops the query before the client is made loses no sign-in', async ({ page, app }) => {
    app.pages['/'] = "history.replaceState(null, '', '/home'); start();";
    await signInFrom(page, `${app.origin}/reports/42`);
    expect(page.url()).toBe(`${app.origin}/reports/42`);
  });

  for (const [how, endsAt] of Object.entries({ replaceState: '/reports/42', pushState: '/elsewhere' })) {
    test(`after a ${how} during the exchange, the address is ${endsAt}`, async ({ page, app, iroh }) => {
      const held = iroh.hold(TOKEN);
      await leaveFrom(page, `${app.origin}/reports/42`);
      await button(page, 'Authorize').click();
      await held.reached;
      await page.evaluate((how) => history[how](null, '', '/elsewhere'), how);
      held.release();
      await expectState(page, 'signed-in');
      expect(page.url()).toBe(app.origin + endsAt);
    });
  }

  test('reading returnTo leaves the address as it is', async ({ page, app }) => {
    const address = `${app.origin}/reports/42#row7`;
    await signInFrom(page, address);
    expect(await page.evaluate('client.returnTo')).toBe(address);
    expect(await page.evaluate('location.href')).toBe(address);
    expect(app.loads).toHaveLength(2);
  });
});

test.describe('a callback page that is not the app', () => {
  test.beforeEach(({ app }) => {
    app.options.redirectUri = '/callback.html';
    app.pages['*'] = "title('The app'); start();";
  });

  for (const [name, script] of Object.entries({ replaces: REPLACING, reloads: RELOADING })) {
    for (const path of ['/reports/42?tab=2', '/#/reports/42']) {
      test(`one that ${name} loads ${path}, also when it has been used`, async ({ page, app, iroh }) => {
        app.pages['/callback.html'] = script;
        await leaveFrom(page, app.origin + path);
        await expect(button(page, 'Authorize')).toBeVisible();
        const consentPage = page.url();
        for (const round of [1, 2]) {
          await page.goto(consentPage);
          await button(page, 'Authorize').click();
          await expect(heading(page)).toHaveText('The app');
          await expectState(page, 'signed-in');
          expect([page.url(), app.loads.length]).toEqual([app.origin + path, 1 + round * 2]);
        }
        expect(iroh.sent(TOKEN)).toHaveLength(1);
      });
    }
  }

  test('from a bookmark it goes to the app’s root', async ({ page, app }) => {
    app.pages['/callback.html'] = REPLACING;
    await page.goto(`${app.origin}/callback.html`, { waitUntil: 'commit' });
    await expect(heading(page)).toHaveText('The app');
    expect(app.loads).toEqual(['/callback.html', '/']);
  });
});

test.describe('state.error', () => {
  test('is what ready rejected with, until somebody signs in', async ({ page, context, app }) => {
    await leaveFrom(page, `${app.origin}/reports/42`);
    await button(page, 'Deny').click();
    await expectState(page, 'Access was denied');
    expect(await page.evaluate('client.ready.catch((error) => error === client.state.error)')).toBe(true);
    expect(await page.evaluate('client.returnTo')).toBe(`${app.origin}/reports/42`);
    await signInFrom(await context.newPage(), app.origin);
    await expectState(page, 'signed-in');
    await page.evaluate('client.signOut()');
    await expectState(page, 'signed-out');
  });

  test('an expired sign-in is named on the page that the user wanted', async ({ page, app }) => {
    await leaveFrom(page, `${app.origin}/reports/42`);
    await expect(button(page, 'Authorize')).toBeVisible();
    await page.clock.setFixedTime(Date.now() + 21 * 60_000);
    await button(page, 'Authorize').click();
    await expectState(page, 'has expired');
    expect(page.url()).toBe(`${app.origin}/reports/42`);
  });

  test('Back from IROH sets it, and ready resolves; a fresh visit has none', async ({ page, app }) => {
    await leaveFrom(page, app.origin);
    await expect(button(page, 'Authorize')).toBeVisible();
    await page.goBack();
    await expectState(page, 'was not finished');
    expect(await outcomeOf(page, 'client.ready')).toBeUndefined();
    await page.goto(`${app.origin}/reports/42`);
    await expectState(page, 'signed-out');
  });
});

test.describe('a sign-in is not lost', () => {
  for (const [from, to] of [
    ['/callback', '/callback/'],
    ['/auth/index.html', '/auth/'],
    ['/callback', '/en/callback'],
  ]) {
    test(`when the host redirects ${from} to ${to}`, async ({ page, app }) => {
      app.options.redirectUri = from;
      app.redirects[from] = to;
      await signInFrom(page, `${app.origin}/reports/42`);
      expect(page.url()).toBe(`${app.origin}/reports/42`);
    });
  }

  for (const bundle of ['/library.js', '/second-bundle.js']) {
    test(`when its client comes late, from ${bundle}`, async ({ page, app, iroh }) => {
      const warnings = warningsIn(page);
      app.pages['/'] = "start({ name: 'other' });";
      await leaveFrom(page, `${app.origin}/reports/42`);
      await button(page, 'Authorize').click();
      await expectState(page, 'signed-out');
      expect(warnings).toEqual([expect.stringMatching(/waits for its client.*client-sandbox/)]);
      expect([page.url(), iroh.sent(TOKEN)]).toEqual([`${app.origin}/reports/42`, []]);
      await page.evaluate(`import('${bundle}').then((from) => start({}, from).ready)`);
      await expectState(page, 'signed-in');
      expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
    });
  }

  test('when its client is only on the next page', async ({ page, app }) => {
    app.pages['/'] = REPLACING.replace('start()', "start({ name: 'other' })");
    await signInFrom(page, `${app.origin}/reports/42`);
    expect(app.loads).toEqual(['/reports/42', '/', '/reports/42']);
  });

  test('but one that has waited for ten minutes is dropped', async ({ page, app, iroh }) => {
    app.pages['/'] = "start({ name: 'other' });";
    await leaveFrom(page, `${app.origin}/reports/42`);
    await button(page, 'Authorize').click();
    await expectState(page, 'signed-out');
    await page.clock.setFixedTime(Date.now() + 11 * 60_000);
    await page.reload();
    await expectState(page, 'signed-out');
    expect(iroh.sent(TOKEN)).toEqual([]);
    expect(await page.evaluate(() => JSON.stringify({ ...sessionStorage }))).not.toContain('eyJ');
  });

  test('three clients in two bundles make one exchange, and all wait for it', async ({ page, app, iroh }) => {
    const warnings = warningsIn(page);
    app.pages['/'] = `const second = await import('/second-bundle.js');
      const clients = [start({ name: 'other' }), start({}, second), start()];
      await clients[0].ready;
      title(clients.map(({ returnTo }) => new URL(returnTo).pathname).join(' '));
      window.states = Promise.all(clients.map((client) => client.ready.then(() => client.state.status)));`;
    await leaveFrom(page, `${app.origin}/a`);
    await button(page, 'Authorize').click();
    await expect(heading(page)).toHaveText('/a /a /a');
    expect(iroh.sent(TOKEN).map(({ status }) => status)).toEqual([200]);
    expect(await page.evaluate('states')).toEqual(['signed-out', 'signed-in', 'signed-in']);
    expect(warnings).toEqual([]);
  });
});

test.describe('on a page whose <base> is another origin', () => {
  const BASE = `document.head.append(Object.assign(document.createElement('base'), { href: 'https://cdn.example/app/' }));`;

  for (const path of ['/reports/42?tab=2', '/#/reports/42']) {
    test(`a sign-in returns to ${path}`, async ({ page, app }) => {
      app.options.redirectUri = 'callback.html';
      app.pages['*'] = `${BASE} start({ redirectUri: '/callback.html' });`;
      app.pages['/callback.html'] = BASE + REPLACING;
      await signInFrom(page, app.origin + path);
      await expect.poll(() => app.loads).toHaveLength(3);
      expect(page.url()).toBe(app.origin + path);
    });
  }

  test('a reply that is not ours leaves the address bar too', async ({ page, app }) => {
    app.pages['*'] = `${BASE} start();`;
    await page.goto(`${app.origin}/?code=7&state=unknown`);
    await expectState(page, 'was not started in this browser');
    expect(page.url()).toBe(`${app.origin}/`);
  });
});
