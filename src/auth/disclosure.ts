import { type Claims, claimTime, decodeClaims, meansNever } from '../iroh/claims.ts';
import { REMOVED } from '../iroh/secrets.ts';
import { type Life, renewalTime } from './grant.ts';
import type { Session } from './session.ts';

export interface TokenView {
  name: string;
  /** Absent for an opaque token. */
  claims?: Claims;
}

export interface GrantView {
  tokens: TokenView[];
  accessLife: Life;
  /** Absent when there is no refresh token. */
  refreshLife?: Life;
  refreshIsOpaque: boolean;
  /** Its claims say so. A token that names no end is not known to have none. */
  refreshIsUnlimited: boolean;
  renewAt: number;
}

/** All that may be shown about the tokens, and none of the tokens themselves. */
export function describeGrant(session: Session): GrantView | undefined {
  const grant = session.peekGrant();
  if (!grant) return undefined;
  const view = (name: string, token?: string) => (token ? [{ name, claims: decodeClaims(token) }] : []);
  const refreshClaims = decodeClaims(grant.refreshToken);
  return {
    tokens: [
      ...view('Access token', grant.accessToken),
      ...view('Refresh token', grant.refreshToken),
      ...view('ID token', grant.idToken),
      { name: 'Authorization code', claims: grant.codeClaims },
    ],
    accessLife: grant.accessLife,
    refreshLife: grant.refreshToken ? grant.refreshLife : undefined,
    refreshIsOpaque: !refreshClaims,
    refreshIsUnlimited: meansNever(claimTime(refreshClaims, 'exp') ?? 0),
    renewAt: renewalTime(grant),
  };
}

/** The user may paste one of these anywhere, and it stays good after a refresh. */
const revealed = new WeakMap<Session, Set<string>>();

/** A usable access token, for when the user asks for it. Nothing gives out the refresh token. */
export async function revealAccessToken(session: Session): Promise<string> {
  const token = await session.getAccessToken();
  revealed.set(session, new Set(revealed.get(session)).add(token));
  return token;
}

/** Long enough that it is not part of a token by chance. */
const TOKEN_PIECE = /[\w.-]{32,}/g;

/** Removes this session's tokens: also opaque ones, and the pieces of one that was cut between two requests. */
export function removeOwnTokens(session: Session, text: string): string {
  const { accessToken, refreshToken, idToken } = session.peekGrant() ?? {};
  let rest = text;
  for (const token of [accessToken, refreshToken, idToken, ...(revealed.get(session) ?? [])]) {
    if (!token) continue;
    rest = rest.replaceAll(token, REMOVED);
    rest = rest.replace(TOKEN_PIECE, (piece) => (token.includes(piece) ? REMOVED : piece));
  }
  return rest;
}
