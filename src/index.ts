import { type Browser, openBrowser } from './auth/browser.ts';
import { createClient as createPageClient } from './auth/client.ts';
import type { ClientOptions, IrohClient } from './auth/client-types.ts';
import { IrohError } from './iroh/errors.ts';
import { connectionFromSettings } from './iroh/settings.ts';

export type { Client, ClientOptions, ClientSignInOptions, IrohClient } from './auth/client-types.ts';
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

/** What a module gets that also runs while a server renders its page. */
function clientWithoutBrowser(): IrohClient {
  const refuse = () => Promise.reject(new IrohError('setup', 'This client only works in a browser page.'));
  return {
    ready: Promise.resolve(),
    state: { status: 'starting' },
    unsaved: false,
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
  if (typeof document === 'undefined') return clientWithoutBrowser();
  // Not the app's database: the app sweeps the sessions of connections that it does not know.
  browser ??= openBrowser({ database: 'iroh-lens-client' });
  return createPageClient(browser, connection, options.redirectUri).client;
}
