import { asText, isObject, type JsonObject } from './json.ts';

export const CLAIM_PREFIX = 'https://schemas.cisco.com/iroh/identity/claims/';

export type Claims = JsonObject;

/** Reads a JWT without checking it: good for display and timing, never for access. Opaque tokens give nothing. */
export function decodeClaims(token = ''): Claims | undefined {
  try {
    const payload = (token.split('.')[1] ?? '').replace(/-/g, '+').replace(/_/g, '/');
    const escaped = atob(payload).replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
    const claims: unknown = JSON.parse(decodeURIComponent(escaped));
    return isObject(claims) ? claims : undefined;
  } catch {
    return undefined;
  }
}

/** A time claim in milliseconds, on IROH's clock. */
export function claimTime(claims: Claims | undefined, name: 'iat' | 'exp'): number | undefined {
  const seconds = claims?.[name];
  return typeof seconds === 'number' ? seconds * 1000 : undefined;
}

/** An unlimited token expires in the year 2525; anything past 2500 is read the same way. */
export const meansNever = (time: number) => time > Date.UTC(2500, 0);

/** Who is signed in, as far as IROH has said. */
export interface Identity {
  userId?: string;
  orgId?: string;
  name?: string;
  orgName?: string;
}

export function identityFromToken(token: string): Identity {
  const claims = decodeClaims(token) ?? {};
  const claim = (name: string) => asText(claims[CLAIM_PREFIX + name]);
  return {
    userId: claim('user/id') ?? asText(claims.sub),
    orgId: claim('org/id'),
    name: claim('user/name') ?? claim('user/nick') ?? claim('user/email') ?? asText(claims.email),
    orgName: claim('org/name'),
  };
}
