import { html, raw } from 'hono/html';
import { describeScope } from '../../iroh/scopes.ts';
import type { Account, Client } from './state.ts';

const STYLE = `
  :root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
  main { max-width: 30rem; margin: 10vh auto; padding: 0 1rem; overflow-wrap: anywhere }
  h1 { font-size: 1.4rem }
  .note { padding: .5rem .75rem; border-radius: 6px; background: #fff3d1; color: #5c4300 }
  button { font: inherit; padding: .4rem 1rem; border: 1px solid #888; border-radius: 6px; background: none; cursor: pointer }
  button[value=authorize] { background: #0b62c4; border-color: #0b62c4; color: #fff }`;

const page = (title: string, body: unknown) => html`<!doctype html>
  <html lang="en">
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="icon" href="data:,">
    <title>${title} · IROH sandbox</title>
    <style>${raw(STYLE)}</style>
    <main>
      <p class="note">This is the local sandbox, not Cisco’s service.</p>
      <h1>${title}</h1>
      ${body}
    </main>
  </html>`;

export const consentPage = (client: Client, account: Account, scopes: string[]) =>
  page(
    'Grant access',
    html`<p><b>${client.name}</b> asks to act as <b>${account.name}</b> of ${account.orgName}:</p>
      <ul>${scopes.map((scope) => html`<li><code>${scope}</code>: ${describeScope(scope)}</li>`)}</ul>
      <form method="post">
        <button name="decision" value="authorize">Authorize</button>
        <button name="decision" value="deny">Deny</button>
      </form>`,
  );

export const errorPage = (message: string) =>
  page(
    'This sign-in cannot go on',
    html`<p role="alert">${message} Go back, and check the connection in Setup.</p>`,
  );
