import { answer } from '../support/faults.ts';
import { test as base, expect, RELOADING, REPLACING } from '../support/own-app.ts';
import { inEachEngine } from './each-engine.ts';

async function signIn(tab) {
  await tab.sees('signed-out', 'output');
  await tab.press('Sign in');
  await tab.press('Authorize');
  await tab.sees('signed-in', 'output');
}

inEachEngine(base, (test) => {
  for (const [name, script] of Object.entries({ replaces: REPLACING, reloads: RELOADING })) {
    test(`a callback page that ${name} loads an address with a fragment`, async ({ open, app }) => {
      app.options.redirectUri = '/callback.html';
      app.pages = { '*': "title('The app'); start();", '/callback.html': script };
      const tab = await open(`${app.origin}/#/reports/42`);
      await signIn(tab);
      await tab.sees('The app', 'h1');
      expect(await tab.evaluate(() => location.href)).toBe(`${app.origin}/#/reports/42`);
    });
  }

  test('Back sets state.error, and a router that redirected is told of the sign-in', async ({
    open,
    app,
  }) => {
    app.pages['/'] = `history.replaceState({ key: 7 }, '', '/home');
      addEventListener('popstate', () => title(location.pathname + ' ' + history.state.key));
      start();`;
    const tab = await open(`${app.origin}/reports/42`);
    await tab.sees('signed-out', 'output');
    await tab.press('Sign in');
    await tab.sees('Grant access');
    await tab.back();
    await tab.sees('was not finished', 'output');
    await tab.press('Sign in');
    await tab.press('Authorize');
    await tab.sees('/reports/42 7', 'h1');
  });

  test('a Request with a file is sent again after a 401, and bytes come back', async ({
    open,
    app,
    iroh,
  }) => {
    iroh.fault('/things', answer(401, { error: 'jwt_expired' }), 1);
    iroh.fault('/things', () => new Response(Uint8Array.of(60, 0xff, 0)));
    const tab = await open(app.origin);
    await signIn(tab);
    const bytes = await tab.evaluate(async () => {
      const body = new FormData();
      body.set('file', new File(['sample text'], 'a.txt'));
      const reply = await client.fetch(new Request(`${options.irohUrl}/things`, { method: 'POST', body }));
      return [...new Uint8Array(await reply.arrayBuffer())];
    });
    expect(bytes).toEqual([60, 0xff, 0]);
    const forms = iroh.sent('/things').map(({ body, headers }) => new Response(body, { headers }).formData());
    const files = (await Promise.all(forms)).map((form) => form.get('file').text());
    expect(await Promise.all(files)).toEqual(['sample text', 'sample text']);
  });
});
