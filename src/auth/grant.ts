import { type Claims, claimTime, decodeClaims, meansNever } from '../iroh/claims.ts';
import { splitScopes } from '../iroh/scopes.ts';
import type { TokenEndpoint, TokenReply } from './token-endpoint.ts';

/** A token's life on the local clock, counted from the reply's arrival so that a wrong clock does no harm. */
export interface Life {
  start: number;
  /** Absent when unlimited or unknown. */
  length?: number;
}

/** The tokens of one sign-in, and what is needed to renew them. */
export interface Grant {
  endpoint: TokenEndpoint;
  scopes: string[];
  accessToken: string;
  accessLife: Life;
  refreshToken?: string;
  refreshLife?: Life;
  idToken?: string;
  codeClaims?: Claims;
}

const MINUTE = 60_000;

function lengthFromClaims(claims: Claims | undefined, issuedAt = claimTime(claims, 'iat')) {
  const expiry = claimTime(claims, 'exp');
  return expiry && issuedAt && expiry > issuedAt && !meansNever(expiry) ? expiry - issuedAt : undefined;
}

/** Whatever a reply leaves out stays as it was (RFC 6749 §5.1 and §6). */
export function applyReply(
  before: Pick<Grant, 'endpoint' | 'scopes'> & Partial<Grant>,
  reply: TokenReply,
): Grant {
  const now = Date.now();
  const access = decodeClaims(reply.accessToken);
  const serverNow = claimTime(access, 'iat');
  const refreshToken = reply.refreshToken ?? before.refreshToken;
  const refresh = decodeClaims(refreshToken);
  const issuedAt = claimTime(refresh, 'iat');
  const kept = refreshToken === before.refreshToken && before.refreshLife;
  const refreshLife = kept || { start: now, length: lengthFromClaims(refresh, issuedAt ?? serverNow) };
  return {
    ...before,
    scopes: reply.scope ? splitScopes(reply.scope) : before.scopes,
    accessToken: reply.accessToken,
    accessLife: { start: now, length: reply.lifetime ?? lengthFromClaims(access) },
    refreshToken,
    // Two times from IROH's clock give the token's true age, whatever the local clock did meanwhile.
    refreshLife:
      serverNow && issuedAt ? { ...refreshLife, start: now - (serverNow - issuedAt) } : refreshLife,
    idToken: reply.idToken ?? before.idToken,
  };
}

/** A clock set back makes a token look young; the 401 that follows puts that right. */
export const needsRefresh = ({ accessLife: { start, length = Infinity }, refreshToken }: Grant) =>
  !!refreshToken && Date.now() - start >= length - Math.min(length / 10, MINUTE);

export const hasExpired = ({ accessLife: { start, length = Infinity } }: Grant) =>
  Date.now() - start >= length;

/** When to refresh unasked, so that a limited refresh token is replaced in time. */
export function renewalTime({ accessLife, refreshLife }: Grant): number {
  if (!refreshLife?.length) return Infinity;
  const { start, length } = refreshLife;
  // Just past half-life; if that brought no new token, once more in the last hour; then never.
  const times = [start + length * 0.55, start + length - Math.min(length / 10, 30 * MINUTE)];
  return times.find((time) => time > accessLife.start + 1000) ?? Infinity;
}
