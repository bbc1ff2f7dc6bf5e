import { type Browser, shareBrowser } from './auth/browser.ts';
import { startClient } from './auth/client.ts';
import type { ClientOptions, IrohClient } from './auth/client-types.ts';
import { createSessionCore } from './auth/session-core.ts';
import { IrohError } from './iroh/errors.ts';
import { connectionFromSettings } from './iroh/settings.ts';
import { sendWith } from './iroh/transport.ts';

export type {
  Client,
  ClientOptions,
  ClientSignInOptions,
  IrohClient,
  PopupSignInOptions,
} from './auth/client-types.ts';
export { signInWithPopup } from './auth/popup.ts';
export type { EndReason, SessionState, SignedIn, SignedOut } from './auth/state.ts';
export type { Identity } from './iroh/claims.ts';
export { type ClientModel, type CreatedClient, createClient as registerClient } from './iroh/clients.ts';
export {
  type Disposition,
  deliberate,
  type ModuleProblem,
  type ModuleVerdict,
  type PivotLink,
  refer,
} from './iroh/enrich.ts';
export { type FailureKind, IrohError } from './iroh/errors.ts';
export type { FetchInput } from './iroh/fetch-input.ts';
export { checkSessionStatus, withdrawGrant } from './iroh/grant.ts';
export { inspect, type Observable } from './iroh/inspect.ts';
export { type Judgement, type Observation, observe, type Sighting, type Target } from './iroh/observe.ts';
export { identityFromWhoami, type Whoami, whoami } from './iroh/profile.ts';
export { covers } from './iroh/scopes.ts';
export type { IrohFetch, RequestOptions } from './iroh/transport.ts';

let browser: Browser | undefined;

/** Options that have a default, so that a slip would go unnoticed, and how other clients spell them. */
const NEAR_MISSES = { scopes: /^scope/i, redirectUri: /^(redirect|callback).?ur/i };

/** Throwing would break apps that run with such an option today. */
function warnOfNearMisses(options: ClientOptions) {
  for (const [meant, spellings] of Object.entries(NEAR_MISSES)) {
    const given = Object.keys(options).find((name) => name !== meant && spellings.test(name));
    if (given) console.warn(`iroh-lens: "${given}" is ignored. Use "${meant}".`);
  }
}

/** What a module gets that also runs while a server renders its page. */
function clientWithoutBrowser(): IrohClient {
  const refuse = () => Promise.reject(new IrohError('setup', 'This client only works in a browser page.'));
  return {
    ready: Promise.resolve(),
    state: { status: 'starting' },
    unsaved: false,
    returnTo: undefined,
    subscribe: () => () => {},
    signIn: refuse,
    fetch: refuse,
    getAccessToken: refuse,
    signOut: refuse,
    close() {},
  };
}

/**
 * Makes the client of one connection and starts it. Call it on every page, the callback included.
 * Throws an `IrohError` that names a wrong option. On a server, the client stays `starting`.
 */
export function createClient(options: ClientOptions): IrohClient {
  const connection = { ...connectionFromSettings({ ...options }, 'createClient'), name: options.name };
  warnOfNearMisses(options);
  if (typeof document === 'undefined') return clientWithoutBrowser();
  // Not the app's database: the app sweeps the sessions of connections that it does not know.
  browser ??= shareBrowser(
    'iroh-lens-client',
    sendWith((...request) => fetch(...request)),
  );
  const { core } = createSessionCore(browser.platform, connection);
  return startClient(browser, core, options.redirectUri);
}
