import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test as base, expect } from './fixtures.ts';
import { BUILT_LIBRARY } from './paths.ts';
import { listenPlainly } from './servers.ts';
import { button } from './user.ts';

export { expect };

/** Shows the client's state, and loads as many copies of the library as a test asks for. */
const pageWith = (script, options) => `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<h1></h1><output></output><button>Sign in</button>
<script type="module">
  import * as lens from '/library.js';
  const options = ${JSON.stringify(options)};
  const title = (text) => (document.querySelector('h1').textContent = text);
  function start(more, from = lens) {
    const client = from.createClient({ ...options, ...more });
    const show = ({ status, error }) => (document.querySelector('output').value = error?.message ?? status);
    client.subscribe(show);
    document.querySelector('button').onclick = () => client.signIn().catch((error) => show({ error }));
    return (window.client = client);
  }
  Object.assign(window, { lens, options, start });
  ${script}
</script>`;

/**
 * Someone else's app on the built library. `pages` has a script for each path, and `*` for all others.
 * In `redirects` the host keeps the query.
 */
export const test = base.extend({
  app: async ({ iroh, closeLater }, use) => {
    iroh.settings.anyLoopbackRedirect = true;
    const options = { irohUrl: iroh.origin, clientId: 'client-sandbox', redirectUri: '/' };
    const app = { options, pages: { '*': 'start();' }, redirects: {}, loads: [] };
    function serve({ url }) {
      const { pathname, search } = new URL(url);
      const reply = (body, type) => new Response(body, { headers: { 'content-type': type } });
      if (pathname.endsWith('.js'))
        return reply(readFileSync(join(BUILT_LIBRARY, 'index.js')), 'text/javascript');
      const target = app.redirects[pathname];
      if (target) return new Response(null, { status: 302, headers: { location: target + search } });
      app.loads.push(pathname);
      return reply(pageWith(app.pages[pathname] ?? app.pages['*'], options), 'text/html');
    }
    await use(Object.assign(app, closeLater(await listenPlainly(serve))));
  },
});

/** The callback page of the docs, and the one that 0.2.0's docs gave. */
export const REPLACING =
  "const client = start(); await client.ready; location.replace(client.returnTo ?? '/');";
export const RELOADING = 'const client = start(); await client.ready; location.reload();';

export const expectState = (page, text) => expect(page.locator('output')).toContainText(text);

export async function leaveFrom(page, url) {
  await page.goto(url);
  await expectState(page, 'signed-out');
  await button(page, 'Sign in').click();
}

export async function signInFrom(page, url) {
  await leaveFrom(page, url);
  await button(page, 'Authorize').click();
  await expectState(page, 'signed-in');
}

/** What a call in the page gives, or the parts of the `IrohError` that it rejects with. */
export const outcomeOf = (page, call) =>
  page.evaluate(`(async () => ${call})().catch((error) =>
    ({ isIrohError: error instanceof lens.IrohError, kind: error.kind, message: error.message, details: error.details }))`);

export function warningsIn(page) {
  const warnings = [];
  page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
  return warnings;
}

/** A page whose button signs in by popup. Its heading says how each try ended, and `cancel()` aborts the latest. */
export const withPopup = (options = {}) => `const client = start();
  const ends = [];
  const ended = (words) => title(ends.push(words) && ends.join(' | '));
  document.querySelector('button').onclick = () => {
    const abort = new AbortController();
    window.cancel = () => abort.abort();
    lens.signInWithPopup(client, { signal: abort.signal, ...${JSON.stringify(options)} }).then(
      () => ended('resolved ' + client.state.status),
      (error) => ended([error instanceof lens.IrohError && 'IrohError', error.details.code, error.message].join(' ')),
    );
  };`;

/** As many identity providers do. It cuts a popup off from its opener. */
export const isolateConsentPage = (iroh) =>
  iroh.fault('/authorize', async (pass) => {
    const reply = await pass();
    reply.headers.set('cross-origin-opener-policy', 'same-origin');
    return reply;
  });
