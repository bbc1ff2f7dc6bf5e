import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { mounted, REDIRECT } from '../../support/mounted-sandbox.ts';
import { scratch } from '../../support/scratch.ts';

const FILE = 'sandbox-5000.json';
const RESET = expect.stringContaining('The sandbox was reset');

function catchWarnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn;
}

async function createClient(sandbox) {
  const model = {
    name: 'Sample',
    scopes: ['profile', 'enrich', 'oauth'],
    redirects: [REDIRECT],
    grants: ['auth-code'],
    'client-type': 'public',
  };
  const reply = await sandbox.call(await sandbox.signIn(), '/iroh/oauth2-clients/clients', 'POST', model);
  return (await reply.json()).id;
}

test('sessions, created clients, withdrawals and spent refresh tokens outlast a restart', async () => {
  const folder = join(scratch(), 'data');
  const options = { folder, switches: { rotateAlways: true, graceSeconds: 0 } };
  const before = await mounted(options);
  const client = await createClient(before);
  const spent = await before.signIn(client);
  const current = await (await before.refresh(spent, client)).json();
  const withdrawn = await before.signIn();
  await before.call(withdrawn, '/iroh/oauth2/app-grant/client-sandbox', 'DELETE');

  const after = await mounted(options);
  expect((await after.call(current)).status).toBe(200);
  expect((await after.refresh(current, client)).status).toBe(200);
  expect((await (await after.refresh(spent, client)).json()).error_description).toContain('replaced');
  expect(await (await after.call(withdrawn)).json()).toMatchObject({
    error: 'jwt_revoked',
    error_description: 'The token is not accepted',
  });
  expect(await (await after.send('/.well-known/jwks')).text()).not.toContain('"d"');
  expect(readdirSync(folder)).toEqual([FILE]);
  if (process.platform !== 'win32')
    expect([folder, join(folder, FILE)].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
});

test('two servers at once both keep their sessions', async () => {
  const folder = scratch();
  const startBoth = () => Promise.all([5000, 5001].map((port) => mounted({ folder }, port)));
  const sessions = await Promise.all((await startBoth()).map((sandbox) => sandbox.signIn()));
  const restarted = await startBoth();
  for (const [at, sandbox] of restarted.entries())
    expect((await sandbox.refresh(sessions[at])).status).toBe(200);
});

test('after a reset, every refusal says so', async () => {
  const folder = scratch();
  const before = await mounted({ folder });
  const client = await createClient(before);
  const [builtIn, created] = [await before.signIn(), await before.signIn(client)];
  rmSync(join(folder, FILE));
  const after = await mounted({ folder });
  const replies = [
    await after.call(builtIn),
    await after.refresh(builtIn),
    await after.refresh(created, client),
  ];
  expect(await Promise.all(replies.map((reply) => reply.json()))).toMatchObject([
    { error: 'invalid_jwt', error_description: RESET },
    { error: 'invalid_grant', error_description: RESET },
    { error: 'invalid_client', error_description: RESET },
  ]);
  expect(await (await after.authorize(client)).text()).toMatch(/is unknown.*last reset.*client-sandbox/s);
  expect(await (await after.refresh({ refresh_token: 'nonsense' })).text()).not.toContain('reset');
});

test.each([
  ['cut off', (text) => text.slice(0, 900)],
  ['of another shape', (text) => text.replace('"consents":[', '"consents":[null,')],
  ['wrong in its key', (text) => text.replace(/"n":"(.{20}).{8}/, '"n":"$1AAAAAAAA')],
])('a file that is %s is put aside, and the sandbox starts anew', async (_name, damage) => {
  const warn = catchWarnings();
  const folder = scratch();
  const file = join(folder, FILE);
  await (await mounted({ folder })).signIn();
  const damaged = damage(readFileSync(file, 'utf8'));
  writeFileSync(file, damaged);
  const session = await (await mounted({ folder })).signIn();
  expect((await (await mounted({ folder })).call(session)).status).toBe(200);
  expect(warn.mock.calls).toEqual([[RESET]]);
  expect(readFileSync(`${file}.damaged`, 'utf8')).toBe(damaged);
});

test('a file that cannot be written is reported once, and the sandbox works on', async () => {
  const warn = catchWarnings();
  const folder = join(scratch(), 'data');
  const sandbox = await mounted({ folder });
  writeFileSync(folder, 'a file in the folder’s place');
  expect((await sandbox.call(await sandbox.signIn())).status).toBe(200);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('a restart will end')]]);
});
