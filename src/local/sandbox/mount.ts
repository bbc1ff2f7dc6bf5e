import { Hono } from 'hono';
import { FULL_SCOPES } from '../../connections/config-file.ts';
import { loopbackOrigins } from '../listen.ts';
import { sandboxRoutes } from './sandbox.ts';
import { createSigner } from './signer.ts';
import { createState, SANDBOX_CLIENT_ID, type Settings } from './state.ts';
import { openStateFile, stateFileFor } from './state-file.ts';
import { switchRoutes } from './switch-routes.ts';
import { changedSwitches, SWITCHES_PATH } from './switches.ts';

const SANDBOX_PATH =
  /^\/(config\.json$|iroh\/|sandbox(\/|$)|\.well-known\/(jwks|oauth-authorization-server)$)/;

export const isSandboxPath = (path: string) => SANDBOX_PATH.test(path);

export interface MountOptions {
  /** Where sessions are kept between runs. Without it, they stay in memory. */
  folder?: string;
  switches?: Partial<Settings>;
  /** In addition to the sample organization's. */
  ownDomains?: string[];
}

/** For the lines that a server prints when it starts. */
export function describeSwitches(port: number, switches: Partial<Settings>): string {
  const changed = changedSwitches(switches);
  return `https://localhost:${port}${SWITCHES_PATH}${changed.length ? ` (${changed.join(' ')})` : ''}`;
}

/** The sandbox on the site's own origin, with its switches and the config.json that points the site at it. */
export async function mountSandbox(port: number, { folder, switches, ownDomains = [] }: MountOptions = {}) {
  const redirects = loopbackOrigins(port).map((origin) => `${origin}/callback.html`);
  const { state, save } = folder
    ? await openStateFile(stateFileFor(folder, port), redirects)
    : { state: createState(redirects, await createSigner()), save() {} };
  Object.assign(state.settings, switches, { anyLoopbackRedirect: true });
  const config = {
    clientId: SANDBOX_CLIENT_ID,
    // With oauth, the sandbox's access token can create a client on the Setup page.
    scopes: [...FULL_SCOPES, 'oauth'],
    ownDomains: [...new Set([...ownDomains, 'corp.example'])],
    sandbox: true,
  };
  const iroh = sandboxRoutes(state);
  const app = new Hono()
    .get('/config.json', (context) =>
      context.json({ irohUrl: new URL(context.req.url).origin, ...config }, 200, {
        'cache-control': 'no-cache',
      }),
    )
    .route('/', switchRoutes(state.settings))
    .all('*', async (context) => {
      const reply = await iroh.fetch(context.req.raw);
      // Before the reply leaves, so that no client holds a token that a restart would forget.
      save();
      return reply;
    });
  return async (request: Request): Promise<Response> => app.fetch(request);
}
