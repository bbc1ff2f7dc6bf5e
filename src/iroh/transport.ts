import { errorFromReply, type IrohError, isFailure, unavailable, unreadableReply } from './errors.ts';
import { parseJson } from './json.ts';
import { type MaskedRequest, maskRequest, scrubberFor } from './secrets.ts';

/** `fetch`'s options, and two more. */
export interface RequestOptions extends RequestInit {
  /** In milliseconds, for each attempt. The default is 20 s. */
  timeout?: number;
  /**
   * True sends the request once, unless IROH refuses its token. False lets a POST or PATCH be repeated after
   * any passing fault. By default one that writes is repeated only if it surely was not carried out.
   */
  once?: boolean;
}

/** The options of a call that began as a `Request`. Each attempt sends a copy of it, with these laid over it. */
export interface CopiedOptions extends RequestOptions {
  original?: Request;
}

/** Like `fetch`, but bounded in time, and every reply but a success is thrown as an `IrohError`. */
export type Send = (url: string, options?: RequestOptions) => Promise<Response>;

/** What the API functions are handed: a `Send` that takes a path and adds the user's token. */
export type IrohFetch = (path: string, options?: RequestOptions) => Promise<Response>;

export interface LoggedRequest extends MaskedRequest {
  method: string;
  url: string;
  /** On the monotonic clock. */
  startedAt: number;
  duration: number;
  /** Absent when no reply came. */
  status?: number;
  error?: IrohError;
}

/** A longer delay would make a timer fire at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

const textOf = (bytes: ArrayBuffer) => new TextDecoder().decode(bytes);

/** A web page that nobody asked for is a captive portal's or a proxy's. */
const isStrayPage = (reply: Response, bytes: ArrayBuffer, { headers }: RequestInit) =>
  /^text\/html/i.test(reply.headers.get('content-type') ?? '') &&
  !/html/i.test(new Headers(headers).get('accept') ?? '') &&
  /^\s*</.test(textOf(bytes));

export const sendWith =
  (fetch: typeof globalThis.fetch): Send =>
  async (url, { timeout = 20_000, signal, original, ...init }: CopiedOptions = {}) => {
    const deadline = new AbortController();
    // Two steps, so that a tab waking from a freeze reads a waiting reply before it gives up on it.
    let timer = setTimeout(
      () => {
        timer = setTimeout(() => deadline.abort(), 500);
      },
      Math.min(timeout, LONGEST_TIMEOUT),
    );
    let reply: Response;
    let bytes: ArrayBuffer;
    try {
      reply = await fetch(original?.clone() ?? url, {
        ...init,
        credentials: 'omit',
        redirect: 'error',
        signal: signal ? AbortSignal.any([signal, deadline.signal]) : deadline.signal,
      });
      bytes = await reply.arrayBuffer();
    } catch {
      signal?.throwIfAborted();
      throw unavailable(deadline.signal.aborted ? 'IROH did not answer in time.' : 'IROH cannot be reached.');
    } finally {
      clearTimeout(timer);
    }
    signal?.throwIfAborted();
    if (!reply.ok) {
      const text = textOf(bytes);
      throw errorFromReply(reply, parseJson(text), scrubberFor(init), text);
    }
    if (isStrayPage(reply, bytes, init)) throw unreadableReply();
    return Object.defineProperty(new Response(bytes.byteLength ? bytes : null, reply), 'url', { value: url });
  };

/** A `Send` that also tells `log` of each request, with its secrets masked. */
export function createSend(fetch: typeof globalThis.fetch, log?: (request: LoggedRequest) => void): Send {
  return async (url, options = {}) => {
    const [masked] = maskRequest(options);
    const startedAt = performance.now();
    let status: number | undefined;
    let error: IrohError | undefined;
    const send = sendWith(async (...request) => {
      const reply = await fetch(...request);
      status = reply.status;
      return reply;
    });
    try {
      return await send(url, options);
    } catch (failure) {
      if (isFailure(failure)) error = failure;
      throw failure;
    } finally {
      const duration = performance.now() - startedAt;
      log?.({ ...masked, method: options.method ?? 'GET', url, startedAt, duration, status, error });
    }
  };
}

export const postJson = (body: unknown, options?: RequestOptions): RequestOptions => ({
  ...options,
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});

export async function readReply<T>(reply: Response, fits: (body: unknown) => body is T): Promise<T> {
  const body = parseJson(await reply.text());
  if (!fits(body)) throw unreadableReply();
  return body;
}
