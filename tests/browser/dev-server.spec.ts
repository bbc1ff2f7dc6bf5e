import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from '../support/fixtures.ts';
import { VITE } from '../support/paths.ts';
import { copyProject, start } from '../support/processes.ts';
import { freePort } from '../support/servers.ts';
import { authorize, button, openFiles, signIn, values } from '../support/user.ts';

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

    await test.step('its key cannot be fetched', async () => {
      const secret = readFileSync(`${cwd}/certs/localhost.key`, 'utf8').split('\n')[1];
      for (const path of [
        '/certs/localhost.key',
        '/certs/localhost.key?raw',
        `/@fs/${cwd}/certs/localhost.key?import&raw`,
      ]) {
        expect(await (await request.get(origin + path)).text()).not.toContain(secret);
      }
    });

    await test.step('a restart leads to a clean new sign-in', async () => {
      await page.goto('about:blank');
      await server.stop();
      server = serve();
      await server.ready;
      await page.goto(origin);
      await authorize(page);
    });

    await test.step('a config.json takes the sandbox’s place', async () => {
      writeFileSync(`${cwd}/public/config.json`, '{"region":"eu","clientId":"client-1"}');
      await expect
        .poll(async () => (await request.get(`${origin}/config.json`)).text())
        .toContain('client-1');
      await page.reload();
      await expect(page.getByText('visibility.eu.amp.cisco.com')).toBeVisible();
    });
  } finally {
    await server.stop();
  }
});

test('a port that another program has taken is an error', async ({ site }, { outputDir }) => {
  const server = start(VITE, ['--port', new URL(site.url).port], { cwd: copyProject(outputDir) });
  await server.ready;
  server.stop();
  expect(await server.ended).toEqual({ code: 1, output: expect.stringContaining('already in use') });
});
