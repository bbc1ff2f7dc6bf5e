import { type Context, Hono } from 'hono';
import * as v from 'valibot';
import { CLIENTS_PATH, scopesBeyond } from '../../iroh/clients.ts';
import { parseJson } from '../../iroh/json.ts';
import { covers } from '../../iroh/scopes.ts';
import { deliberateOn, observeOn, referTo } from './enrich.ts';
import { extract } from './extract.ts';
import { takeFault } from './faults.ts';
import type { Account, Consent, State } from './state.ts';
import { explainReset, irohError, readToken } from './tokens.ts';

const CREATED_AT = '2024-01-15T09:00:00.000Z';

const Seconds = v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)));
export const NewClient = v.object({
  name: v.pipe(v.string(), v.nonEmpty()),
  description: v.optional(v.string(), ''),
  scopes: v.array(v.string()),
  redirects: v.array(v.pipe(v.string(), v.url())),
  grants: v.array(v.string()),
  // The sandbox has no passwords.
  'client-type': v.literal('public'),
  availability: v.optional(v.picklist(['user', 'org', 'everyone']), 'user'),
  'allow-partial-user-scopes?': v.optional(v.boolean()),
  audiences: v.optional(v.array(v.string())),
  'access-token-lifetime-in-sec': Seconds,
  'refresh-token-lifetime-in-sec': Seconds,
});

const missingScopes = (missing: string[], required = missing) =>
  irohError(403, 'missing_scope', 'A scope is missing', {
    'missing-scopes': missing,
    'required-scopes': required,
  });

const whoami = (account: Account, logins: string[]) => ({
  user: {
    'user-id': account.id,
    'user-name': account.name,
    'user-email': account.email,
    'org-id': account.orgId,
    role: 'admin',
    scopes: account.scopes,
    'enabled?': true,
    'created-at': CREATED_AT,
    'last-logged-at': logins,
    'idp-mappings': [{ idp: 'sample-idp', 'user-identity-id': account.id, 'organization-id': account.orgId }],
  },
  org: { id: account.orgId, name: account.orgName, 'enabled?': true, 'created-at': CREATED_AT },
});

export function apiRoutes(state: State): Hono {
  type Answer = object | Promise<object>;

  const authorized =
    (scope: string | undefined, answer: (consent: Consent, context: Context) => Answer) =>
    async (context: Context) => {
      const token = /^Bearer (.+)/i.exec(context.req.header('authorization') ?? '')?.[1];
      if (!token) return irohError(401, 'invalid_request', 'No JWT found in the request');
      const found = await readToken(state, token, 'access-token');
      // IROH can echo the token, so clients must be ready for that.
      if (typeof found === 'string')
        return irohError(401, found, explainReset(state, token) ?? 'The token is not accepted', { token });
      if (scope && !covers(found.consent.granted, scope)) return missingScopes([scope]);
      const result = await answer(found.consent, context);
      return result instanceof Response ? result : Response.json(result);
    };

  const withBody =
    <T>(schema: v.GenericSchema<unknown, T>, answer: (body: T, consent: Consent) => Answer) =>
    async (consent: Consent, context: Context) => {
      const body = v.safeParse(schema, parseJson(await context.req.text()));
      return body.success
        ? answer(body.output, consent)
        : Response.json({ errors: v.flatten(body.issues) }, { status: 400 });
    };

  function createClient(model: v.InferOutput<typeof NewClient>, { account }: Consent) {
    const lacking = scopesBeyond(account.scopes, model);
    if (lacking.length) return missingScopes(lacking, model.scopes);
    const client = { ...model, id: `client-${crypto.randomUUID()}` };
    state.clients.set(client.id, client);
    // There is no administrator to wait for.
    const approval = { 'approved?': true, 'approval-status': 'approved', 'enabled?': true };
    return {
      ...client,
      ...approval,
      'org-id': account.orgId,
      'owner-id': account.id,
      'created-at': new Date(state.now()).toISOString(),
    };
  }

  function withdraw({ account }: Consent, context: Context) {
    for (const consent of state.consents.values()) {
      if (consent.account.id === account.id && consent.client.id === context.req.param('client'))
        consent.revoked = true;
    }
    return new Response(null, { status: 204 });
  }

  const Observables = v.array(v.object({ type: v.string(), value: v.string() }));
  const inspect = withBody(v.strictObject({ content: v.string() }), ({ content }) => extract(content));
  const moduleFails = () => takeFault(state.settings, 'moduleTimeouts');
  const deliberate = withBody(Observables, (observables) =>
    deliberateOn(observables, state.now(), moduleFails()),
  );
  const observe = withBody(Observables, (observables) => observeOn(observables, state.now(), moduleFails()));

  return new Hono()
    .get(
      '/iroh/profile/whoami',
      authorized('profile:read', ({ account }) => whoami(account, state.logins)),
    )
    .get(
      '/iroh/session/session-status',
      authorized(undefined, () => ({})),
    )
    .post('/iroh/iroh-inspect/inspect', authorized('inspect:read', inspect))
    .post(
      '/iroh/iroh-enrich/deliberate/observables',
      authorized('enrich/observables/deliberate:read', deliberate),
    )
    .post('/iroh/iroh-enrich/observe/observables', authorized('enrich/observables/observe:read', observe))
    .post(
      '/iroh/iroh-enrich/refer/observables',
      authorized('enrich/observables/refer:read', withBody(Observables, referTo)),
    )
    .post(CLIENTS_PATH, authorized('oauth', withBody(NewClient, createClient)))
    .delete('/iroh/oauth2/app-grant/:client', authorized(undefined, withdraw));
}
