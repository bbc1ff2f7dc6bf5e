import { decodeJwt } from 'jose';
import { CLAIM_PREFIX } from '../../iroh/claims.ts';
import type { Consent, State } from './state.ts';

export const ISSUER = 'IROH Auth';

const VERSION = 'sandbox';

const NEVER = 17514144000;

type Kind = 'code-token' | 'access-token' | 'refresh-token' | 'id-token';

export async function issueToken(state: State, consent: Consent, kind: Kind, seconds?: number) {
  const { account, client } = consent;
  const iat = Math.floor(state.now() / 1000);
  // The consent's id leads the jti, so that a token finds its way back without a claim that IROH lacks.
  const jti = `${consent.id}.${crypto.randomUUID()}`;
  const own = {
    'user/id': account.id,
    'user/name': account.name,
    'user/email': account.email,
    'user/role': 'admin',
    'user/scopes': account.scopes,
    'org/id': account.orgId,
    'org/name': account.orgName,
    scopes: consent.granted,
    version: VERSION,
    'oauth/kind': kind,
    'oauth/grant': 'auth-code',
    'oauth/scopes': consent.asked,
    'oauth/user/id': account.id,
    'oauth/client/id': client.id,
  };
  const token = await state.signer.sign({
    iss: ISSUER,
    sub: account.id,
    aud: [client.id],
    email: account.email,
    jti,
    iat,
    nbf: iat - 60,
    exp: seconds ? iat + seconds : NEVER,
    ...Object.fromEntries(Object.entries(own).map(([name, value]) => [CLAIM_PREFIX + name, value])),
  });
  return { token, jti };
}

const consentOf = (state: State, jti = '') => state.consents.get(jti.split('.')[0] ?? '');

/** A description for a token that a sandbox issued and this one has no record of. Nothing for any other. */
export function explainReset(state: State, token: string): string | undefined {
  try {
    const claims = decodeJwt(token);
    if (claims[`${CLAIM_PREFIX}version`] !== VERSION || consentOf(state, claims.jti)) return undefined;
    return 'The sandbox was reset since this token was issued, or another sandbox issued it. Sign in again';
  } catch {
    return undefined;
  }
}

/** A good token's consent and claims, or IROH's code for what is wrong with it. */
export async function readToken(state: State, token: string, kind: Kind) {
  const claims = await state.signer.open(token);
  const { jti = '', iat = 0, exp = 0 } = claims ?? {};
  const consent = consentOf(state, jti);
  if (!consent || claims?.[`${CLAIM_PREFIX}oauth/kind`] !== kind) return 'invalid_jwt';
  if (consent.revoked) return 'jwt_revoked';
  return exp * 1000 <= state.now() ? 'jwt_expired' : { consent, jti, iat, exp };
}

export const irohError = (status: number, error: string, description: string, more: object = {}) =>
  Response.json(
    { error, error_description: description, trace_id: crypto.randomUUID(), ...more },
    { status },
  );
