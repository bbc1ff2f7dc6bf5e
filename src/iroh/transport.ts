import { errorFromReply, type IrohError, unavailable, unreadableReply } from './errors.ts';
import { parseJson } from './json.ts';
import { type MaskedRequest, maskRequest } from './secrets.ts';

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

const textOf = (bytes?: ArrayBuffer) => new TextDecoder().decode(bytes);

/** A web page that nobody asked for is a captive portal's or a proxy's. */
const isStrayPage = (reply: Response, bytes: ArrayBuffer, accept = '') =>
  /^text\/html/i.test(reply.headers.get('content-type') ?? '') &&
  !/html/i.test(accept) &&
  /^\s*</.test(textOf(bytes));

export function createSend(fetch: typeof globalThis.fetch, log?: (request: LoggedRequest) => void): Send {
  return async (url, { timeout = 20_000, signal, ...init } = {}) => {
    const [masked, scrub] = maskRequest(init);
    const startedAt = performance.now();
    const deadline = new AbortController();
    // Two steps, so that a tab waking from a freeze reads a waiting reply before it gives up on it.
    let timer = setTimeout(
      () => {
        timer = setTimeout(() => deadline.abort(), 500);
      },
      Math.min(timeout, LONGEST_TIMEOUT),
    );
    let reply: Response | undefined;
    let error: IrohError | undefined;
    let bytes: ArrayBuffer | undefined;
    try {
      reply = await fetch(url, {
        ...init,
        credentials: 'omit',
        redirect: 'error',
        signal: signal ? AbortSignal.any([signal, deadline.signal]) : deadline.signal,
      });
      bytes = await reply.arrayBuffer();
      if (!reply.ok) {
        const text = textOf(bytes);
        error = errorFromReply(reply, parseJson(text), scrub, text);
      } else if (isStrayPage(reply, bytes, masked.headers.accept)) error = unreadableReply();
    } catch {
      if (!signal?.aborted) {
        error = unavailable(
          deadline.signal.aborted ? 'IROH did not answer in time.' : 'IROH cannot be reached.',
        );
      }
    }
    clearTimeout(timer);
    const duration = performance.now() - startedAt;
    log?.({
      ...masked,
      method: init.method ?? 'GET',
      url,
      startedAt,
      duration,
      status: reply?.status,
      error,
    });
    signal?.throwIfAborted();
    if (error) throw error;
    return Object.defineProperty(new Response(bytes?.byteLength ? bytes : null, reply), 'url', {
      value: url,
    });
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
