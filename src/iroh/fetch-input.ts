import { IrohError } from './errors.ts';
import { scrubTokens } from './secrets.ts';
import type { CopiedOptions, RequestOptions } from './transport.ts';

/** A path on IROH, or an address or a `Request` on IROH's origin. */
export type FetchInput = string | URL | Request;

/** Not `instanceof`, which fails for a `Request` from another frame. */
const isRequest = (input: FetchInput): input is Request => typeof input === 'object' && 'url' in input;

/** Turns `fetch`'s arguments into an `IrohFetch`'s. Like `fetch`, it copies them at once, and finds the same faults. */
export async function readFetchInput(irohUrl: string, input: FetchInput, init?: RequestOptions) {
  try {
    const given = isRequest(input) ? input : undefined;
    // Under `no-cors` the browser would drop the token.
    const original = new Request(given ?? new URL(String(input), irohUrl), { ...init, mode: 'cors' });
    const { url, method, headers, mode } = original;
    if (!url.startsWith(`${irohUrl}/`)) {
      throw new Error(`It is not on ${irohUrl}. For another origin, use getAccessToken().`);
    }
    const signal = init?.signal ?? given?.signal;
    const options: CopiedOptions = { ...init, original, method, headers, mode, signal };
    // A stream can be sent over HTTP/2 alone, so the body is read. WebKit cannot read a form with a file, but can send it.
    const bytes = await original
      .clone()
      .arrayBuffer()
      .catch(() => {});
    options.body = bytes?.byteLength ? bytes : null;
    return { path: url.slice(irohUrl.length), options };
  } catch (error) {
    throw new IrohError('setup', `The request was not sent. ${scrubTokens((error as Error).message)}`);
  }
}
