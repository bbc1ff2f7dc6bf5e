import { readFileSync, writeFileSync } from 'node:fs';
import { audit } from '../support/audit.ts';
import { expect, outcomeOf, signInFrom, test } from '../support/own-app.ts';
import { VITE } from '../support/paths.ts';
import { copyProject, start } from '../support/processes.ts';
import { freePort } from '../support/servers.ts';
import {
  alert,
  authorize,
  button,
  expectInspectWorks,
  expectSignedIn,
  openFiles,
  signIn,
  values,
} from '../support/user.ts';

test('the dev server runs the whole job on its sandbox', async ({ page, request }, { outputDir }) => {
  const cwd = copyProject(outputDir);
  const port = await freePort();
  const origin = `https://localhost:${port}`;
  const serve = () => start(VITE, ['--port', String(port)], { cwd });
  let server = serve();
  try {
    await server.ready;
    await signIn(page, origin);
    await expect(page.getByRole('banner')).toContainText('Sandbox');
    await button(page, 'Use sample text').click();
    await openFiles(page, { 'page.html': '<p>192.0.2.200</p>' });
    await button(page, 'Inspect').click();
    await expect(values(page)).toContainText(['203.0.113.9', '192.0.2.200']);

    await test.step('its keys cannot be fetched', async () => {
      const stateFile = `sandbox-${port}.json`;
      const secrets = {
        'localhost.key': readFileSync(`${cwd}/certs/localhost.key`, 'utf8').split('\n')[1],
        [stateFile]: JSON.parse(readFileSync(`${cwd}/certs/${stateFile}`, 'utf8')).key.d,
      };
      for (const [name, secret] of Object.entries(secrets)) {
        for (const path of [
          `/certs/${name}`,
          `/certs/${name}?raw`,
          `/certs/${name}?import`,
          `/@fs/${cwd}/certs/${name}?import&raw`,
        ]) {
          expect(await (await request.get(origin + path)).text()).not.toContain(secret);
        }
      }
    });

    await test.step('the session outlasts a restart', async () => {
      await page.goto('about:blank');
      await server.stop();
      server = serve();
      await server.ready;
      const profile = page.waitForResponse(/whoami/);
      await page.goto(origin);
      expect((await profile).status()).toBe(200);
      await expectSignedIn(page);
      await button(page, 'Sign out').click();
    });

    async function useConfig(config) {
      const text = JSON.stringify(config);
      writeFileSync(`${cwd}/public/config.json`, text);
      await expect.poll(async () => (await request.get(`${origin}/config.json`)).text()).toBe(text);
      await page.goto(origin);
    }

    await test.step('the sandbox explains a client that it does not know', async () => {
      await useConfig({ irohUrl: origin, clientId: 'client-gone', sandbox: true });
      await button(page, 'Sign in').click();
      await expect(alert(page)).toContainText('The client client-gone is unknown');
      await audit(page, 'sandbox-unknown-client');
    });

    await test.step('a config.json can point at the sandbox', async () => {
      await useConfig({ irohUrl: origin, clientId: 'client-sandbox' });
      await authorize(page);
      await expectInspectWorks(page);
    });

    await test.step('a config.json can name a region', async () => {
      await useConfig({ region: 'eu', clientId: 'client-1' });
      await expect(page.getByText('visibility.eu.amp.cisco.com')).toBeVisible();
    });
  } finally {
    await server.stop();
  }
});

test('the switches work for an app on another port, and only their own page sets them', async ({
  app,
  context,
  page,
}, { outputDir }) => {
  const port = await freePort();
  const origin = `https://localhost:${port}`;
  const env = { IROH_LENS_SANDBOX: 'retry-after=120' };
  const server = start(VITE, ['--port', String(port)], { cwd: copyProject(outputDir), env });
  const whoami = () => outcomeOf(page, 'lens.whoami(client.fetch)');
  try {
    await server.ready;
    app.options.irohUrl = origin;
    await signInFrom(page, app.origin);
    await page.evaluate(
      (url) => fetch(url, { method: 'POST', mode: 'no-cors', body: 'fail-503=always' }),
      `${origin}/sandbox/switches`,
    );
    expect(await whoami()).toHaveProperty('user');

    const switches = await context.newPage();
    await switches.goto(`${origin}/sandbox/`);
    const field = switches.getByRole('textbox', { name: 'fail-429' });
    await field.fill('twice');
    await field.press('Enter');
    await expect(alert(switches)).toContainText('fail-429 takes a count or always');
    await field.fill('1');
    await button(switches, 'Set fail-429').click();
    await expect(switches.getByRole('status')).toHaveText('fail-429 is now 1.');
    await audit(switches, 'sandbox-switches');
    expect(await whoami()).toMatchObject({ details: { status: 429, wait: 120_000 } });
    await switches.reload();
    await expect(field).toHaveValue('0');
  } finally {
    await server.stop();
  }
});

test('a bad switch stops the dev server, and a sandbox on another port is pointed out', async ({ request }, {
  outputDir,
}) => {
  const cwd = copyProject(outputDir);
  const port = await freePort();
  const serve = (env) => start(VITE, ['--port', String(port)], { cwd, env });
  expect(await serve({ IROH_LENS_SANDBOX: 'rotation=yes' }).ended).toEqual({
    code: 1,
    output: expect.stringContaining('IROH_LENS_SANDBOX: rotation takes half-life or always'),
  });
  const config = { irohUrl: `https://localhost:${await freePort()}`, clientId: 'client-sandbox' };
  writeFileSync(`${cwd}/public/config.json`, JSON.stringify(config));
  const server = serve();
  try {
    await server.ready;
    expect(await (await request.get(`https://localhost:${port}/config.json`)).json()).toEqual(config);
  } finally {
    await server.stop();
  }
  expect((await server.ended).output).toContain(`change the port in "irohUrl" to ${port}`);
});

test('a port that another program has taken is an error', async ({ site }, { outputDir }) => {
  const server = start(VITE, ['--port', new URL(site.url).port], { cwd: copyProject(outputDir) });
  await server.ready;
  server.stop();
  expect(await server.ended).toEqual({
    code: 1,
    output: expect.stringMatching(/already in use.*npm run dev -- --port N/),
  });
});

test('the consent page fits a popup, and leaves it its opener', async ({ app, page }) => {
  await page.goto(app.origin);
  const query = new URLSearchParams({
    client_id: 'client-sandbox',
    redirect_uri: `${app.origin}/done`,
    response_type: 'code',
    scope: 'profile inspect enrich:read oauth',
    code_challenge: 'challenge',
  });
  app.pages['/done'] = 'title(window.opener ? "has an opener" : "has none");';
  const opened = page.waitForEvent('popup');
  await page.evaluate(
    (url) => void window.open(url, 'popup', 'popup'),
    `${app.options.irohUrl}/iroh/oauth2/authorize?${query}`,
  );
  const popup = await opened;
  await popup.setViewportSize({ width: 480, height: 560 });
  await expect(button(popup, 'Authorize')).toBeInViewport({ ratio: 1 });
  await button(popup, 'Authorize').click();
  await expect(popup.getByRole('heading')).toHaveText('has an opener');
});
