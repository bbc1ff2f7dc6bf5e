import { FULL_SCOPES } from '../../connections/config-file.ts';
import { loopbackOrigins } from '../listen.ts';
import { createSandbox } from './sandbox.ts';
import { SANDBOX_CLIENT_ID } from './state.ts';

export const isSandboxPath = (path: string) =>
  /^\/(config\.json$|iroh\/|sandbox\/|\.well-known\/)/.test(path);

/** The sandbox on the site's own origin, with the config.json that points the site at it. */
export async function mountSandbox(port: number) {
  const sandbox = await createSandbox(loopbackOrigins(port).map((origin) => `${origin}/callback.html`));
  sandbox.state.settings.anyLoopbackRedirect = true;
  return async (request: Request): Promise<Response> => {
    const { origin, pathname } = new URL(request.url);
    if (pathname !== '/config.json') return sandbox.fetch(request);
    // With oauth, the sandbox's access token can create a client on the Setup page.
    const config = {
      irohUrl: origin,
      clientId: SANDBOX_CLIENT_ID,
      scopes: [...FULL_SCOPES, 'oauth'],
      ownDomains: ['corp.example'],
      sandbox: true,
    };
    return Response.json(config, { headers: { 'cache-control': 'no-cache' } });
  };
}
