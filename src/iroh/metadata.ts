import { IrohError } from './errors.ts';
import { asObject, asText, type JsonObject } from './json.ts';
import type { Send } from './transport.ts';

const KNOWN_PATHS = {
  authorization_endpoint: '/iroh/oauth2/authorize',
  token_endpoint: '/iroh/oauth2/token',
  jwks_uri: '/.well-known/jwks',
};

export const METADATA_PATH = '/.well-known/oauth-authorization-server';

export const requestMetadata = (send: Send, irohUrl: string) =>
  send(irohUrl + METADATA_PATH, { timeout: 2000 });

/**
 * RFC 8414 metadata, or nothing when it is slow or unreadable.
 * oauth4webapi's discovery cannot be used: IROH's issuer is not a URL.
 */
export const fetchMetadata = (send: Send, irohUrl: string): Promise<JsonObject> =>
  requestMetadata(send, irohUrl)
    .then((reply) => reply.json())
    .then(asObject, () => ({}));

export function endpoint(metadata: JsonObject, irohUrl: string, name: keyof typeof KNOWN_PATHS): string {
  const address = asText(metadata[name]) ?? KNOWN_PATHS[name];
  const url = URL.canParse(address, irohUrl) ? new URL(address, irohUrl) : undefined;
  if (url?.protocol === 'https:' && url.origin === irohUrl) return url.href;
  throw new IrohError(
    'setup',
    `The metadata of ${irohUrl} puts ${name} on another origin, which is refused.`,
  );
}
