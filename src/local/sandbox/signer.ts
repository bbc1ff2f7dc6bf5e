import { compactVerify, exportJWK, generateKeyPair, type JWTPayload, SignJWT } from 'jose';

export async function createSigner() {
  const { privateKey, publicKey } = await generateKeyPair('RS256');
  const kid = crypto.randomUUID();
  return {
    jwks: { keys: [{ ...(await exportJWK(publicKey)), kid, alg: 'RS256', use: 'sig' }] },
    sign: (claims: JWTPayload) =>
      new SignJWT(claims).setProtectedHeader({ alg: 'RS256', typ: 'JWT', kid }).sign(privateKey),
    /** The claims, if the signature is ours. */
    open: (token: string) =>
      compactVerify(token, publicKey).then(
        ({ payload }): JWTPayload => JSON.parse(new TextDecoder().decode(payload)),
        () => undefined,
      ),
  };
}

export type Signer = Awaited<ReturnType<typeof createSigner>>;
