import type { Context } from 'hono';
import { covers, splitScopes } from '../../iroh/scopes.ts';
import { isOnLoopback } from '../listen.ts';
import { consentPage, unknownClientPage, unknownRedirectPage } from './pages.ts';
import { type Consent, SANDBOX_CLIENT_ID, type State } from './state.ts';
import { issueToken } from './tokens.ts';

const CODE_SECONDS = 600;

/** GET shows the consent page; its form posts the decision to the same address. */
export async function authorize(state: State, context: Context) {
  const query = context.req.query();
  const {
    redirect_uri: redirectUri = '',
    code_challenge: challenge,
    code_challenge_method: method = 'plain',
  } = query;
  const client = state.clients.get(query.client_id ?? '');
  // RFC 6749 §4.1.2.1: until the client and its redirect are known good, nothing is sent there.
  if (!client) return context.html(unknownClientPage(query.client_id ?? ''), 400);
  const isOpen = state.settings.anyLoopbackRedirect && client.id === SANDBOX_CLIENT_ID;
  if (!client.redirects.includes(redirectUri) && !(isOpen && isOnLoopback(redirectUri))) {
    return context.html(unknownRedirectPage(client, redirectUri), 400);
  }

  function back(parameters: Record<string, string>) {
    const url = new URL(redirectUri);
    for (const [name, value] of Object.entries({ ...parameters, state: query.state })) {
      if (value) url.searchParams.set(name, value);
    }
    return context.redirect(url.href, 303);
  }
  const refuse = (error: string, description: string) => back({ error, error_description: description });

  const { account } = state.settings;
  const asked = splitScopes(query.scope ?? '');
  const granted = asked.filter((scope) => scope === 'openid' || covers(account.scopes, scope));
  const foreign = asked.filter((scope) => !covers(client.scopes, scope));
  if (query.response_type !== 'code') return refuse('unsupported_response_type', 'Only code is supported');
  if (!client.grants.includes('auth-code'))
    return refuse('unauthorized_client', 'The client lacks the auth-code grant');
  if (!challenge || !['S256', 'plain'].includes(method))
    return refuse('invalid_request', 'A public client must use PKCE');
  if (foreign.length || !granted.length)
    return refuse('invalid_scope', `Not the client’s scopes: ${foreign.join(' ')}`);

  if (context.req.method === 'GET') return context.html(consentPage(client, account, granted));
  if ((await context.req.parseBody()).decision !== 'authorize')
    return refuse('access_denied', 'The user denied the request');

  const consent: Consent = { id: crypto.randomUUID(), account, client, asked, granted, revoked: false };
  state.consents.set(consent.id, consent);
  state.logins = [new Date(state.now()).toISOString(), ...state.logins].slice(0, 5);
  const { token, jti } = await issueToken(state, consent, 'code-token', CODE_SECONDS);
  state.codes.set(jti, { redirectUri, challenge, method });
  return back({ code: token });
}
