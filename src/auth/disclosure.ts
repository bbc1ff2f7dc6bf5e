import { type Claims, decodeClaims } from '../iroh/claims.ts';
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
  renewAt: number;
}

/** All that may be shown about the tokens, and none of the tokens themselves. */
export function describeGrant(session: Session): GrantView | undefined {
  const grant = session.peekGrant();
  if (!grant) return undefined;
  const view = (name: string, token?: string) => (token ? [{ name, claims: decodeClaims(token) }] : []);
  return {
    tokens: [
      ...view('Access token', grant.accessToken),
      ...view('Refresh token', grant.refreshToken),
      ...view('ID token', grant.idToken),
      { name: 'Authorization code', claims: grant.codeClaims },
    ],
    accessLife: grant.accessLife,
    refreshLife: grant.refreshToken ? grant.refreshLife : undefined,
    refreshIsOpaque: !decodeClaims(grant.refreshToken),
    renewAt: renewalTime(grant),
  };
}

/** A usable access token, for when the user asks for it. Nothing gives out the refresh token. */
export const revealAccessToken = (session: Session): Promise<string> => session.getAccessToken();
