import { html, raw } from 'hono/html';
import { describeScope } from '../../iroh/scopes.ts';
import { type Account, type Client, SANDBOX_CLIENT_ID, type Settings } from './state.ts';
import { SWITCHES, SWITCHES_PATH, type Switch } from './switches.ts';

const STYLE = `
  :root { color-scheme: light dark; background: Canvas; color: CanvasText; font: 15px/1.5 system-ui, sans-serif }
  main { max-width: 30rem; margin: 6vh auto; padding: 0 1rem; overflow-wrap: anywhere }
  h1 { font-size: 1.4rem }
  code { display: inline-block }
  .note { padding: .5rem .75rem; border-radius: 6px; background: #fff3d1; color: #5c4300 }
  button { font: inherit; padding: .4rem 1rem; border: 1px solid #888; border-radius: 6px; background: none; cursor: pointer }
  button[value=authorize] { background: #0b62c4; border-color: #0b62c4; color: #fff }
  h2 { font-size: 1.1rem; margin: 1.5rem 0 0 }
  .switch { display: grid; grid-template-columns: 1fr 6rem auto; gap: .25rem .5rem; align-items: center; padding: .6rem 0; border-bottom: 1px solid #8884 }
  .switch label { font: 600 .95rem ui-monospace, monospace }
  .switch input { font: inherit; min-width: 0; padding: .4rem .5rem; border: 1px solid #888; border-radius: 6px }
  .switch small { grid-column: 1 / -1; color: light-dark(#555, #bbb) }
  .result { padding: .5rem .75rem; border-left: 4px solid #0b62c4; background: light-dark(#f0f0f0, #2b2b2b) }
  .result[role=alert] { border-color: #d33 }`;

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

/** It is sent with no Cross-Origin-Opener-Policy and links nowhere, so it works in a popup too. */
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

const errorPage = (problem: unknown, remedy: unknown) =>
  page('This sign-in cannot go on', html`<div role="alert"><p>${problem}</p><p>${remedy}</p></div>`);

export const unknownClientPage = (id: string) =>
  errorPage(
    html`The client <code>${id || '(none given)'}</code> is unknown. This sandbox knows only its built-in client and
      those that were created in it, on this port, since it was last reset.`,
    html`Go back, and use the client id <code>${SANDBOX_CLIENT_ID}</code> in Setup, in config.json or in your app.
      A real client needs its region in place of the sandbox’s address.`,
  );

export const unknownRedirectPage = ({ id, redirects }: Client, redirectUri: string) =>
  errorPage(
    html`The redirect URI <code>${redirectUri || '(none given)'}</code> is not registered for this client, which has
      ${redirects.join(', ') || 'none'}.`,
    id === SANDBOX_CLIENT_ID
      ? 'The sandbox signs in only pages on localhost. A hosted site needs a region and a real client in its config.json.'
      : html`Go back, and create a client with this redirect URI, or use <code>${SANDBOX_CLIENT_ID}</code>, which takes
          any on localhost.`,
  );

const switchForm = ({ name, about, takes, show }: Switch, settings: Settings) =>
  html`<form class="switch" method="post" action="${SWITCHES_PATH}">
    <label for="${name}">${name}</label>
    <input id="${name}" name="${name}" value="${show(settings)}" aria-describedby="${name}-hint" autocomplete="off" required>
    <button aria-label="Set ${name}">Set</button>
    <small id="${name}-hint">${about}. Takes ${takes}.</small>
  </form>`;

/** `done` is the name of the switch that was just set, or `restore`. */
function confirmation(settings: Settings, done?: string): string | undefined {
  if (done === 'restore') return 'The start-up values are back.';
  const changed = SWITCHES.find(({ name }) => name === done);
  return changed && `${changed.name} is now ${changed.show(settings)}.`;
}

/** Each switch has its own form, so that setting one does not bring back a count that has been used up. */
export function switchesPage(settings: Settings, { done, problem }: { done?: string; problem?: string }) {
  const status = confirmation(settings, done);
  const sections = [...new Set(SWITCHES.map(({ group }) => group))].map(
    (title) =>
      html`<h2>${title}</h2>
        ${SWITCHES.filter(({ group }) => group === title).map((entry) => switchForm(entry, settings))}`,
  );
  return page(
    'Switches',
    html`<p>These apply to every app that uses this sandbox, until it stops. Reload to see what is left of a count.</p>
      ${problem && html`<p class="result" role="alert">${problem} Nothing was changed.</p>`}
      ${status && html`<p class="result" role="status">${status}</p>`}
      ${sections}
      <form method="post" action="${SWITCHES_PATH}/restore"><p><button>Restore start-up values</button></p></form>`,
  );
}
