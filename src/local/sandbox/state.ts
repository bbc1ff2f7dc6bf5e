import type { ClientModel } from '../../iroh/clients.ts';
import type { Signer } from './signer.ts';

export const SANDBOX_CLIENT_ID = 'client-sandbox';

export interface Account {
  id: string;
  name: string;
  email: string;
  orgId: string;
  orgName: string;
  scopes: string[];
}

export interface Client extends ClientModel {
  id: string;
}

/** One consent, and all the tokens that descend from it. */
export interface Consent {
  id: string;
  account: Account;
  client: Client;
  asked: string[];
  granted: string[];
  revoked: boolean;
}

/** The paths on which a 429 or 503 can be asked for. The consent page is never among them. */
export const FAULT_TARGETS = {
  api: /^\/iroh\/(?!oauth2\/(authorize|token)$)/,
  whoami: /^\/iroh\/profile\/whoami$/,
  inspect: /^\/iroh\/iroh-inspect\//,
  enrich: /^\/iroh\/iroh-enrich\//,
  token: /^\/iroh\/oauth2\/token$/,
  all: /^\/(\.well-known\/|iroh\/(?!oauth2\/authorize$))/,
};

/** How the sandbox behaves. A user sets some of these through `switches.ts`, and tests set them directly. */
export interface Settings {
  account: Account;
  accessSeconds: number;
  /** Absent means unlimited. */
  refreshSeconds?: number;
  issueRefreshTokens: boolean;
  /** How long a replaced refresh token still works. */
  graceSeconds: number;
  /** Replace the refresh token on every use, not only past half-life. */
  rotateAlways: boolean;
  clientAuth: 'either' | 'basic' | 'body';
  /** The built-in client may return to any page on loopback, so that an integrator's own app can use it. */
  anyLoopbackRedirect: boolean;
  /** Added to the sandbox's clock, in milliseconds. */
  clockShift: number;
  /** How many more requests get a 429. Each fault's count goes down as it is used, and may be Infinity. */
  rateLimitedRequests: number;
  retryAfterSeconds: number;
  /** How many more requests get a 503. */
  unavailableRequests: number;
  faultTarget: keyof typeof FAULT_TARGETS;
  /** In how many more replies of deliberate or observe a module times out. */
  moduleTimeouts: number;
}

const SAMPLE_ACCOUNT: Account = {
  id: 'sample-user',
  name: 'Sample Analyst',
  email: 'sample.analyst@example.com',
  orgId: 'sample-org',
  orgName: 'Sample Organization',
  scopes: ['profile', 'inspect', 'enrich', 'oauth', 'casebook', 'global-intel:read'],
};

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  account: SAMPLE_ACCOUNT,
  accessSeconds: 600,
  issueRefreshTokens: true,
  graceSeconds: 30,
  rotateAlways: false,
  clientAuth: 'either',
  anyLoopbackRedirect: false,
  clockShift: 0,
  rateLimitedRequests: 0,
  retryAfterSeconds: 5,
  unavailableRequests: 0,
  faultTarget: 'api',
  moduleTimeouts: 0,
};

/** The state is in memory. A server keeps it between runs with `state-file.ts`. */
export function createState(redirects: string[], signer: Signer) {
  const settings: Settings = { ...DEFAULT_SETTINGS };
  const builtIn: Client = {
    id: SANDBOX_CLIENT_ID,
    name: 'IROH Lens',
    description: 'The sandbox’s own client',
    scopes: [...SAMPLE_ACCOUNT.scopes, 'openid'],
    redirects,
    grants: ['auth-code'],
    'client-type': 'public',
    availability: 'org',
  };
  return {
    settings,
    signer,
    clients: new Map([[builtIn.id, builtIn]]),
    consents: new Map<string, Consent>(),
    /** PKCE challenges by the code's `jti`; a code is removed when used. */
    codes: new Map<string, { redirectUri: string; challenge: string; method: string }>(),
    /** When each refresh token was replaced, by its `jti`. */
    replaced: new Map<string, number>(),
    logins: [] as string[],
    now: () => Date.now() + settings.clockShift,
  };
}

export type State = ReturnType<typeof createState>;
