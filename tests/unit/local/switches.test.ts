import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeJwt } from 'jose';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readArguments, USAGE } from '../../../src/local/arguments.ts';
import { DEFAULT_SETTINGS } from '../../../src/local/sandbox/state.ts';
import { parseSwitchList, SWITCHES } from '../../../src/local/sandbox/switches.ts';
import { mounted } from '../../support/mounted-sandbox.ts';
import { ROOT } from '../../support/paths.ts';

const PATH = '/sandbox/switches';

const startedWith = (text) => mounted({ switches: parseSwitchList(text, 'test') });

test('every switch is in --help and in the docs, with its default', () => {
  const docs = readFileSync(join(ROOT, 'docs/sandbox.md'), 'utf8');
  for (const { name, show } of SWITCHES) {
    const value = show(DEFAULT_SETTINGS);
    expect(USAGE).toMatch(new RegExp(`^  ${name} .*\\n.*default ${value}$`, 'm'));
    expect(docs).toMatch(new RegExp(`^\\| \`${name}\` +\\| \`${value}\` `, 'm'));
  }
});

test.each([
  ['access-lifetime=0', 'access-lifetime takes seconds (1 or more), not "0".'],
  ['access-lifetime=1.5', 'not "1.5"'],
  ['access-lifetime=99999999999', 'takes seconds'],
  ['refresh-lifetime=0', 'unlimited or none'],
  ['rotation=', 'half-life or always'],
  ['fail-429=-1', 'a count or always'],
  ['fail-on=constructor', 'token or all'],
  ['fail-503', 'NAME=VALUE'],
  ['fail-500=1', '"fail-500" is not a switch. The switches are access-lifetime, '],
])('%s is refused', (text, message) => {
  expect(() => readArguments(['--sandbox', text])).toThrow(message);
});

test('--sandbox is added to the variable, and wins over it', () => {
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv('IROH_LENS_SANDBOX', 'access-lifetime=5, fail-503=2');
  expect(readArguments(['--sandbox', 'access-lifetime=7', '--sandbox', 'rotation=always']).switches).toEqual({
    accessSeconds: 7,
    unavailableRequests: 2,
    rotateAlways: true,
  });
  vi.stubEnv('IROH_LENS_SANDBOX', 'rotation=yes');
  expect(() => readArguments([])).toThrow('IROH_LENS_SANDBOX: rotation takes');
});

test('lifetimes and rotation shape the tokens', async () => {
  const sandbox = await startedWith(
    'access-lifetime=20 refresh-lifetime=90 rotation=always rotation-grace=0',
  );
  const first = await sandbox.signIn();
  const { iat, exp } = decodeJwt(first.refresh_token);
  expect([first.expires_in, exp - iat]).toEqual([20, 90]);
  const second = await (await sandbox.refresh(first)).json();
  expect((await sandbox.refresh(first)).status).toBe(400);

  await sandbox.post(PATH, 'refresh-lifetime=none');
  expect(await sandbox.signIn()).not.toHaveProperty('refresh_token');
  // With no replacement to give, a token that was issued earlier must not be spent.
  expect(await (await sandbox.refresh(second)).json()).not.toHaveProperty('refresh_token');
  expect((await sandbox.refresh(second)).status).toBe(200);
});

test('a 429 and a 503 come as often as asked, and another origin can read them', async () => {
  const sandbox = await startedWith('fail-429=1 retry-after=7 fail-503=2');
  const session = await sandbox.signIn();
  expect((await sandbox.send('/iroh/profile/whoami', { method: 'OPTIONS' })).status).toBe(204);
  const replies = [];
  for (let count = 0; count < 4; count++) replies.push(await sandbox.call(session));
  expect(replies.map(({ status }) => status)).toEqual([429, 503, 503, 200]);
  expect(Object.fromEntries(replies[0].headers)).toMatchObject({
    'retry-after': '7',
    'access-control-allow-origin': '*',
    'access-control-expose-headers': expect.stringContaining('Retry-After'),
  });
  expect(Object.keys(await replies[1].json())).toEqual(['error', 'error_description', 'trace_id']);
});

test('a failed refresh spends no token, and restore brings back the start-up values', async () => {
  const sandbox = await startedWith('rotation=always rotation-grace=0');
  const atStart = await (await sandbox.send(PATH)).json();
  const session = await sandbox.signIn();
  await sandbox.send(PATH, {
    method: 'POST',
    body: '{"fail-503": "always", "fail-on": "token", "retry-after": 1}',
  });
  expect((await sandbox.call(session)).status).toBe(200);
  expect((await sandbox.refresh(session)).status).toBe(503);
  expect((await sandbox.refresh(session)).status).toBe(503);
  expect(await (await sandbox.post(`${PATH}/restore`)).json()).toEqual(atStart);
  expect((await sandbox.refresh(session)).status).toBe(200);
});

test.each([
  ['deliberate', 'verdicts'],
  ['observe', 'sightings'],
])('in %s, a module that has an answer fails once inside a 200', async (api, kind) => {
  const sandbox = await startedWith('fail-module=1');
  const session = await sandbox.signIn();
  const ask = () =>
    sandbox.call(session, `/iroh/iroh-enrich/${api}/observables`, 'POST', [
      { type: 'ip', value: '203.0.113.9' },
    ]);
  const failed = await ask();
  const [first, second] = [await failed.json(), await (await ask()).json()];
  expect([failed.status, first.errors]).toMatchObject([200, [{ code: 'module-timeout', type: 'warning' }]]);
  const isThatModule = ({ module_instance_id }) => module_instance_id === first.errors[0].module_instance_id;
  expect(first.data.filter(isThatModule)).toEqual([]);
  expect(second.data.find(isThatModule).data).toHaveProperty(kind);
  expect(second.errors ?? []).not.toContainEqual(first.errors[0]);
});

test('a bad request or another site changes no switch', async () => {
  const sandbox = await mounted();
  const atStart = await (await sandbox.send(PATH)).json();
  for (const body of ['fail-503=1&rotation=yes', ''])
    expect((await sandbox.post(PATH, body)).status).toBe(400);
  for (const origin of ['https://other.example', 'http://localhost:3000', 'null']) {
    for (const path of [PATH, `${PATH}/restore`]) {
      const reply = await sandbox.post(path, 'fail-503=1', { origin });
      expect([reply.status, reply.headers.get('access-control-allow-origin')]).toEqual([403, null]);
    }
  }
  expect(await (await sandbox.send(`${PATH}?fail-503=1`)).json()).toEqual(atStart);
  const page = await sandbox.post(
    PATH,
    { rotation: '<script>' },
    { accept: 'text/html', origin: sandbox.origin },
  );
  expect([page.status, page.headers.get('x-frame-options')]).toEqual([400, 'DENY']);
  expect(await page.text()).toContain('&lt;script&gt;');
});

test('--own-domains joins the sample organization’s domain, or goes with the client', async () => {
  const option = ['--own-domains', 'acme.example'];
  const sandbox = await mounted({ ownDomains: readArguments(option).ownDomains });
  expect((await (await sandbox.send('/config.json')).json()).ownDomains).toEqual([
    'acme.example',
    'corp.example',
  ]);
  const { connection } = readArguments([...option, '--region', 'eu', '--client-id', 'c']);
  expect(connection.ownDomains).toEqual(['acme.example']);
});
