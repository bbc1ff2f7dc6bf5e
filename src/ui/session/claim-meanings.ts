import { CLAIM_PREFIX, type Claims } from '../../iroh/claims.ts';
import { scrubTokens } from '../../iroh/secrets.ts';
import { formatDate } from '../shared/format-time.ts';

/** In the order in which they are shown. */
const MEANINGS = new Map(
  Object.entries({
    'oauth/kind': 'What this token is for',
    iat: 'Issued',
    nbf: 'Valid from',
    exp: 'Expires',
    'user/scopes': 'Scopes that the user has',
    scopes: 'Scopes that the user granted',
    'oauth/scopes': 'Scopes that the client asked for',
    'user/name': 'User’s name',
    'user/nick': 'User’s nickname',
    'user/email': 'User’s email',
    'user/role': 'User’s role',
    'user/id': 'User’s id',
    'org/name': 'Organization’s name',
    'org/id': 'Organization’s id',
    'oauth/client/id': 'Client that it was issued to',
    'oauth/user/id': 'User who authorized the client',
    'oauth/grant': 'Grant that it came from',
    iss: 'Issuer',
    sub: 'Subject',
    aud: 'Audience',
    email: 'Subject’s email',
    auth_time: 'Signed in',
    jti: 'Token’s own id',
    version: 'IROH’s version',
  }),
);

const ORDER = [...MEANINGS.keys()];

function formatValue(name: string, value: unknown): string {
  if (typeof value === 'number' && ['iat', 'nbf', 'exp', 'auth_time'].includes(name))
    return formatDate(value * 1000);
  return [value]
    .flat()
    .map((item) => (typeof item === 'string' ? item : JSON.stringify(item)))
    .join(', ');
}

export function describeClaims(claims: Claims) {
  const place = (name: string) => (MEANINGS.has(name) ? ORDER.indexOf(name) : ORDER.length);
  return Object.entries(claims)
    .map(([fullName, value]) => {
      const name = fullName.replace(CLAIM_PREFIX, '');
      return { fullName, name, meaning: MEANINGS.get(name), value: scrubTokens(formatValue(name, value)) };
    })
    .sort((a, b) => place(a.name) - place(b.name));
}
