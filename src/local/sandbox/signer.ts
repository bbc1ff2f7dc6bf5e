import {
  compactVerify,
  exportJWK,
  generateKeyPair,
  importJWK,
  type JWK,
  type JWTPayload,
  SignJWT,
} from 'jose';

const alg = 'RS256';

async function generateKey(): Promise<JWK> {
  const { privateKey } = await generateKeyPair(alg, { extractable: true });
  return { ...(await exportJWK(privateKey)), kid: crypto.randomUUID() };
}

/** With an earlier signer's `privateJwk`, it accepts that one's tokens. */
export async function createSigner(savedJwk?: JWK) {
  const privateJwk = savedJwk ?? (await generateKey());
  const { kty, n, e, kid } = privateJwk;
  const publicJwk = { kty, n, e, kid, alg, use: 'sig' };
  const [privateKey, publicKey] = await Promise.all([importJWK(privateJwk, alg), importJWK(publicJwk, alg)]);
  return {
    privateJwk,
    jwks: { keys: [publicJwk] },
    sign: (claims: JWTPayload) =>
      new SignJWT(claims).setProtectedHeader({ alg, typ: 'JWT', kid }).sign(privateKey),
    /** The claims, if the signature is ours. */
    open: (token: string) =>
      compactVerify(token, publicKey).then(
        ({ payload }): JWTPayload => JSON.parse(new TextDecoder().decode(payload)),
        () => undefined,
      ),
  };
}

export type Signer = Awaited<ReturnType<typeof createSigner>>;
