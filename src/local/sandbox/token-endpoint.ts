import { createHash } from 'node:crypto';
import type { Client, Consent, State } from './state.ts';
import { explainReset, irohError, issueToken, readToken } from './tokens.ts';

const refuse = (error: string, description: string) =>
  irohError(400, error, description, { error_uri: 'https://www.rfc-editor.org/rfc/rfc6749#section-5.2' });

function findClient(
  { clients, settings }: State,
  request: Request,
  form: URLSearchParams,
): Client | undefined {
  const header = request.headers.get('authorization')?.replace(/^Basic /, '');
  const inHeader = header && Buffer.from(header, 'base64').toString();
  const inBody = form.get('client_id');
  if (inHeader && inBody && inHeader !== inBody) return undefined;
  const id = { basic: inHeader, body: !header && inBody, either: inHeader ?? inBody }[settings.clientAuth];
  return clients.get(id || '');
}

async function reply(state: State, consent: Consent, withRefreshToken: boolean, more: object = {}) {
  const { client, granted } = consent;
  const seconds = client['access-token-lifetime-in-sec'] ?? state.settings.accessSeconds;
  const refreshSeconds = client['refresh-token-lifetime-in-sec'] ?? state.settings.refreshSeconds;
  const access = await issueToken(state, consent, 'access-token', seconds);
  const refresh = withRefreshToken
    ? await issueToken(state, consent, 'refresh-token', refreshSeconds)
    : undefined;
  return Response.json(
    {
      access_token: access.token,
      token_type: 'bearer',
      expires_in: seconds,
      refresh_token: refresh?.token,
      scope: granted.join(' '),
      ...more,
    },
    { headers: { 'cache-control': 'no-store' } },
  );
}

async function redeemCode(state: State, client: Client, form: URLSearchParams) {
  const sent = form.get('code') ?? '';
  const code = await readToken(state, sent, 'code-token');
  if (typeof code === 'string' || code.consent.client !== client)
    return refuse('invalid_grant', explainReset(state, sent) ?? 'The code is invalid or has expired');
  const issued = state.codes.get(code.jti);
  state.codes.delete(code.jti);
  if (!issued) return refuse('invalid_grant', 'The code has been used');
  if (issued.redirectUri !== form.get('redirect_uri'))
    return refuse('invalid_grant', 'The redirect URI differs');
  const verifier = form.get('code_verifier') ?? '';
  const challenge =
    issued.method === 'S256' ? createHash('sha256').update(verifier).digest('base64url') : verifier;
  if (challenge !== issued.challenge) return refuse('invalid_grant', 'The code verifier is wrong');
  const id = code.consent.granted.includes('openid')
    ? await issueToken(state, code.consent, 'id-token', 600)
    : undefined;
  return reply(state, code.consent, state.settings.issueRefreshTokens, { id_token: id?.token });
}

async function refresh(state: State, client: Client, form: URLSearchParams) {
  const sent = form.get('refresh_token') ?? '';
  const token = await readToken(state, sent, 'refresh-token');
  if (typeof token === 'string' || token.consent.client !== client) {
    return refuse(
      'invalid_grant',
      explainReset(state, sent) ?? 'The refresh token is invalid, expired or revoked',
    );
  }
  const now = state.now();
  const replacedAt = state.replaced.get(token.jti);
  if (replacedAt !== undefined && now - replacedAt >= state.settings.graceSeconds * 1000) {
    return refuse('invalid_grant', 'The refresh token has been replaced');
  }
  const isDue = state.settings.rotateAlways || now / 1000 >= (token.iat + token.exp) / 2;
  const rotate = isDue && state.settings.issueRefreshTokens;
  if (rotate) state.replaced.set(token.jti, replacedAt ?? now);
  return reply(state, token.consent, rotate);
}

export async function tokenEndpoint(state: State, request: Request): Promise<Response> {
  if (!request.headers.get('content-type')?.startsWith('application/x-www-form-urlencoded')) {
    return refuse('invalid_request', 'The body must be form-encoded');
  }
  const form = new URLSearchParams(await request.text());
  const client = findClient(state, request, form);
  if (!client) {
    // A reset takes the created clients with it.
    const reset = explainReset(state, form.get('refresh_token') ?? form.get('code') ?? '');
    return refuse('invalid_client', reset ?? 'Unknown client');
  }
  const grantType = form.get('grant_type');
  if (grantType === 'authorization_code') return redeemCode(state, client, form);
  if (grantType === 'refresh_token') return refresh(state, client, form);
  return refuse('unsupported_grant_type', 'Use authorization_code or refresh_token');
}
