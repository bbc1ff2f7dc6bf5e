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

/** How the sandbox behaves where IROH can be set either way, or is not known. No route changes these. */
export interface Settings {
  account: Account;
  accessSeconds: number;
  /** Absent means unlimited. */
  refreshSeconds?: number;
  /** How long a replaced refresh token still works. */
  graceSeconds: number;
  /** Replace the refresh token on every use, not only past half-life. */
  rotateAlways: boolean;
  clientAuth: 'either' | 'basic' | 'body';
  /** The built-in client may return to any page on loopback, so that an integrator's own app can use it. */
  anyLoopbackRedirect: boolean;
  /** Added to the sandbox's clock, in milliseconds. */
  clockShift: number;
}

const SAMPLE_ACCOUNT: Account = {
  id: 'sample-user',
  name: 'Sample Analyst',
  email: 'sample.analyst@example.com',
  orgId: 'sample-org',
  orgName: 'Sample Organization',
  scopes: ['profile', 'inspect', 'enrich', 'oauth', 'casebook', 'global-intel:read'],
};

/** Everything lives in memory, keys too: after a restart old tokens are refused, and one signs in again. */
export function createState(redirects: string[], signer: Signer) {
  const settings: Settings = {
    account: SAMPLE_ACCOUNT,
    accessSeconds: 600,
    graceSeconds: 30,
    rotateAlways: false,
    clientAuth: 'either',
    anyLoopbackRedirect: false,
    clockShift: 0,
  };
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
