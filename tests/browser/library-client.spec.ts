import { answer, TOKEN, WHOAMI } from '../support/faults.ts';
import {
  expect,
  expectState,
  leaveFrom,
  outcomeOf,
  signInFrom,
  test,
  warningsIn,
} from '../support/own-app.ts';
import { button } from '../support/user.ts';

const refusal = (kind, words) => ({ isIrohError: true, kind, message: expect.stringContaining(words) });

test.describe('client.fetch', () => {
  test.beforeEach(({ page, app }) => signInFrom(page, app.origin));

  test('a Request’s body is sent again after a 401, and the reply’s bytes arrive', async ({ page, iroh }) => {
    iroh.fault('/things', answer(401, { error: 'jwt_expired' }), 1);
    iroh.fault('/things', () => new Response(Uint8Array.of(60, 0xff, 0xfe, 0)));
    const call = `client.fetch(new Request(options.irohUrl + '/things?a=1', { method: 'POST', body: 'text' }))
      .then(async (reply) => [...new Uint8Array(await reply.arrayBuffer())])`;
    expect(await outcomeOf(page, call)).toEqual([60, 0xff, 0xfe, 0]);
    expect(iroh.sent('/things').map(({ body, query }) => `${body} ${query}`)).toEqual([
      'text a=1',
      'text a=1',
    ]);
  });

  test('a stream is sent, also over HTTP/1.1', async ({ page, iroh }) => {
    iroh.fault('/things', answer(201));
    const init = "{ method: 'POST', body: new Blob(['text']).stream(), duplex: 'half' }";
    expect(await outcomeOf(page, `client.fetch('/things', ${init}).then(({ status }) => status)`)).toBe(201);
    expect(iroh.sent('/things').map(({ body }) => body)).toEqual(['text']);
  });

  test('the token goes to no other origin, and getAccessToken gives it', async ({ page, app, iroh }) => {
    for (const input of ["new Request('/things')", "location.origin + '/things'"])
      expect(await outcomeOf(page, `client.fetch(${input})`)).toMatchObject(
        refusal('setup', 'getAccessToken'),
      );
    expect(app.loads).not.toContain('/things');
    await page.evaluate('lens.whoami(client.fetch)');
    expect(iroh.sent(WHOAMI)[0].headers.get('authorization')).toBe(
      `Bearer ${await page.evaluate('client.getAccessToken()')}`,
    );
  });
});

test('a call that waits for ready can be aborted', async ({ page, app, iroh }) => {
  const held = iroh.hold(TOKEN);
  await leaveFrom(page, app.origin);
  await button(page, 'Authorize').click();
  await held.reached;
  const call = "client.fetch('/things', { signal: AbortSignal.timeout(1) }).catch((error) => error.name)";
  expect(await page.evaluate(call)).toBe('TimeoutError');
});

for (const use of ['lens.whoami(client.fetch)', 'client.getAccessToken()', 'client.subscribe(() => {})']) {
  test(`a closed client wakes at ${use}, and follows other tabs again`, async ({ page, context, app }) => {
    await signInFrom(page, app.origin);
    await page.evaluate(`client.close(); Promise.resolve(${use}).then(() => {})`);
    const other = await context.newPage();
    await other.goto(app.origin);
    await expectState(other, 'signed-in');
    await other.evaluate('client.signOut()');
    await expectState(page, 'signed-out');
  });
}

test('a closed client that is used after a sign-out sends nothing', async ({ page, app, iroh }) => {
  await signInFrom(page, app.origin);
  await page.evaluate('client.close(); lens.createClient(options).signOut()');
  expect(await outcomeOf(page, 'lens.whoami(client.fetch)')).toMatchObject(refusal('signed-out', 'Sign in'));
  await expectState(page, 'signed-out');
  expect(iroh.sent(WHOAMI)).toEqual([]);
});

test('a listener does not run after unsubscribing', async ({ page, app }) => {
  app.pages['*'] = `const client = start();
    const heard = [];
    client.subscribe(() => unsubscribe());
    const unsubscribe = client.subscribe(() => heard.push('second'));
    client.subscribe(() => heard.push('third'));
    client.ready.then(() => setTimeout(() => title(heard.join())));`;
  await page.goto(app.origin);
  await expect(page.getByRole('heading')).toHaveText('third');
});

test('near misses are warned of, and a fragment in redirectUri is refused', async ({ page, app }) => {
  const warnings = warningsIn(page);
  await page.goto(app.origin);
  for (const name of ['scope', 'redirect_uri', 'redirectUrl', 'ownDomains', 'sandbox'])
    await page.evaluate(`start({ ${name}: 'x' }).ready`);
  expect(warnings).toEqual([
    'iroh-lens: "scope" is ignored. Use "scopes".',
    'iroh-lens: "redirect_uri" is ignored. Use "redirectUri".',
    'iroh-lens: "redirectUrl" is ignored. Use "redirectUri".',
  ]);
  for (const redirectUri of ['/#/callback', '/callback#']) {
    expect(await outcomeOf(page, `start({ redirectUri: '${redirectUri}' })`)).toMatchObject(
      refusal('setup', 'no fragment'),
    );
  }
});

test('in a frame, signIn says what to do', async ({ page, app, iroh }) => {
  app.pages['/outer'] = `document.body.innerHTML = '<iframe src="/"></iframe>';`;
  await page.goto(`${app.origin}/outer`);
  const frame = page.frameLocator('iframe');
  await expectState(frame, 'signed-out');
  await button(frame, 'Sign in').click();
  await expectState(frame, 'a tab of its own');
  expect(iroh.requests).toEqual([]);
});

test('over plain HTTP every failure is an IrohError', async ({ page, app }) => {
  await page.goto(`http://plain.test:${app.port}/?code=a&state=b`);
  for (const call of ['client.signIn()', 'client.signOut()'])
    expect(await outcomeOf(page, call)).toMatchObject(refusal('sign-in', 'over HTTPS'));
  for (const call of ['client.ready', "client.fetch('/a')", 'client.getAccessToken()'])
    expect(await outcomeOf(page, call)).toMatchObject({ isIrohError: true });
});
