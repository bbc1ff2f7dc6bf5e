import { IrohError } from './errors.ts';
import { scrubTokens } from './secrets.ts';
import type { RequestOptions } from './transport.ts';

/** A path on IROH, or an address or a `Request` on IROH's origin. */
export type FetchInput = string | URL | Request;

/** Not `instanceof`, which fails for a `Request` from another frame. */
const isRequest = (input: FetchInput): input is Request => typeof input === 'object' && 'url' in input;

async function toCall(irohUrl: string, input: FetchInput, init: RequestOptions) {
  const given = isRequest(input) ? input : undefined;
  // Under `no-cors` the browser would drop the token.
  const request = new Request(given ?? new URL(String(input), irohUrl), { ...init, mode: 'cors' });
  const { url, method, headers, cache, integrity, keepalive } = request;
  if (!url.startsWith(`${irohUrl}/`)) {
    throw new Error(`The token goes to ${irohUrl} alone. Give a path, or use getAccessToken().`);
  }
  const signal = init.signal ?? given?.signal;
  const options = { ...init, method, headers, cache, integrity, keepalive, signal, mode: request.mode };
  // A stream can be read once, and a repeat needs the body again.
  const bytes = await request.arrayBuffer();
  return { path: url.slice(irohUrl.length), options: { ...options, body: bytes.byteLength ? bytes : null } };
}

/** Turns `fetch`'s arguments into an `IrohFetch`'s. Like `fetch`, it copies them at once, and finds the same faults. */
export const readFetchInput = (irohUrl: string, input: FetchInput, init?: RequestOptions) =>
  toCall(irohUrl, input, init ?? {}).catch((error: Error) => {
    throw new IrohError('setup', `The request was not sent. ${scrubTokens(String(error?.message))}`);
  });
