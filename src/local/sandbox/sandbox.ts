import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { cors } from 'hono/cors';
import { apiRoutes } from './api.ts';
import { authorize } from './authorize.ts';
import { failOnDemand } from './faults.ts';
import { SAMPLE_TEXT } from './sample-data.ts';
import { sampleMail, unknownSampleMail } from './sample-mail.ts';
import { createSigner, type Signer } from './signer.ts';
import { createState, type State } from './state.ts';
import { tokenEndpoint } from './token-endpoint.ts';
import { ISSUER, irohError } from './tokens.ts';

const metadata = (origin: string) => ({
  issuer: ISSUER,
  authorization_endpoint: `${origin}/iroh/oauth2/authorize`,
  token_endpoint: `${origin}/iroh/oauth2/token`,
  jwks_uri: `${origin}/.well-known/jwks`,
  code_challenge_methods_supported: ['S256', 'plain'],
  response_types_supported: ['code'],
  // As at IROH, refresh_token and openid are left out of these lists, and work all the same.
  grant_types_supported: ['authorization_code'],
  scopes_supported:
    'profile inspect enrich oauth casebook response private-intel global-intel integration users admin'.split(
      ' ',
    ),
});

/** A working stand-in for IROH. */
export function sandboxRoutes(state: State): Hono {
  return new Hono()
    .use(cors({ exposeHeaders: ['Retry-After', 'Date'], maxAge: 600 }))
    .use(failOnDemand(state.settings))
    .use(bodyLimit({ maxSize: 1_000_000 }))
    .get('/.well-known/oauth-authorization-server', (context) =>
      context.json(metadata(new URL(context.req.url).origin)),
    )
    .get('/.well-known/jwks', (context) => context.json(state.signer.jwks))
    .get('/sandbox/sample.txt', (context) => context.text(SAMPLE_TEXT))
    .get('/sandbox/sample.eml', (context) => context.text(sampleMail(state.now())))
    .get('/sandbox/unknown.eml', (context) => context.text(unknownSampleMail(state.now())))
    .on(['GET', 'POST'], '/iroh/oauth2/authorize', (context) => authorize(state, context))
    .post('/iroh/oauth2/token', (context) => tokenEndpoint(state, context.req.raw))
    .route('/', apiRoutes(state))
    .notFound(() => new Response(null, { status: 404 }))
    .onError((error) =>
      'getResponse' in error ? error.getResponse() : irohError(500, 'server_error', 'The sandbox failed'),
    );
}

/** A sandbox in memory. `redirects` are those registered for its built-in client. */
export async function createSandbox(redirects: string[], signer?: Signer) {
  const state = createState(redirects, signer ?? (await createSigner()));
  const app = sandboxRoutes(state);
  return { state, fetch: async (request: Request) => app.fetch(request) };
}
