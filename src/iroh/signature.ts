import { compactVerify, decodeProtectedHeader, errors, importJWK, type JWK } from 'jose';
import { asList, asObject } from './json.ts';
import { endpoint, fetchMetadata } from './metadata.ts';
import type { Send } from './transport.ts';

export type SignatureCheck = { outcome: 'valid' | 'invalid' } | { outcome: 'unchecked'; why: string };

const unchecked = (why: string): SignatureCheck => ({ outcome: 'unchecked', why });

async function checkAgainst(keys: JWK[], token: string, kid?: string): Promise<SignatureCheck> {
  let result = unchecked('IROH publishes no usable key with this token’s key id.');
  // Older tokens name no key, so each one is tried.
  for (const key of keys.filter((key) => !kid || key.kid === kid)) {
    try {
      await compactVerify(token, await importJWK(key, 'RS256'), { algorithms: ['RS256'] });
      return { outcome: 'valid' };
    } catch (error) {
      if (error instanceof errors.JWSSignatureVerificationFailed) result = { outcome: 'invalid' };
    }
  }
  return result;
}

/** Checks signatures only: expiry is IROH's to judge, not the local clock's. */
export function createSignatureChecker(send: Send, irohUrl: string) {
  let keys: JWK[] = [];
  return async (token: string): Promise<SignatureCheck> => {
    let header: ReturnType<typeof decodeProtectedHeader>;
    try {
      header = decodeProtectedHeader(token);
    } catch {
      return unchecked('The token is opaque, so it has no signature.');
    }
    if (header.alg === 'none') return { outcome: 'invalid' };
    if (header.alg !== 'RS256') return unchecked('The token is not signed with RS256.');
    if ((await checkAgainst(keys, token, header.kid)).outcome === 'valid') return { outcome: 'valid' };
    try {
      const url = endpoint(await fetchMetadata(send, irohUrl), irohUrl, 'jwks_uri');
      const reply = await send(url, { cache: 'no-cache' });
      keys = asList(asObject(await reply.json()).keys).map(asObject);
    } catch {
      return unchecked('IROH’s published keys cannot be read from this browser.');
    }
    return checkAgainst(keys, token, header.kid);
  };
}
