import { asList, asObject, asText, type JsonObject } from './json.ts';

/** What went wrong, for a program to act on. */
export type FailureKind =
  /** Offline, timed out, a server fault or a proxy's page: worth another try. */
  | 'unavailable'
  /** `details.wait` says for how long. */
  | 'rate-limited'
  | 'missing-scope'
  /** IROH understood and said no. */
  | 'rejected'
  /** The connection's settings are the likely cause. */
  | 'setup'
  /** The sign-in was denied or went wrong; it can be started again. */
  | 'sign-in'
  /** The call needs a session, and there is none. */
  | 'signed-out'
  /** IndexedDB cannot be used. */
  | 'storage'
  /** Another tab holds the refresh lock. */
  | 'busy';

interface FailureDetails {
  status?: number;
  /** The `error` field of IROH's reply. */
  code?: string;
  /** What IROH said, with secrets removed. */
  reason?: string;
  traceId?: string;
  /** How long a rate limit lasts, in milliseconds, if known. */
  wait?: number;
  /** The request was a write, and IROH may have acted on it before the failure. */
  mayBeCarriedOut?: boolean;
}

/** The message is fit to show. There is no `cause`, since causes can hold tokens. */
export class IrohError extends Error {
  override name = 'IrohError';

  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly details: FailureDetails = {},
  ) {
    super(message);
  }
}

export const isFailure = (error: unknown, kind?: FailureKind): error is IrohError =>
  error instanceof IrohError && (!kind || error.kind === kind);

export const statusOf = (error: unknown) => (isFailure(error) ? error.details.status : undefined);

export const TRY_AGAIN = ' Check your network, then try again.';

export const unavailable = (cause: string, details?: FailureDetails) =>
  new IrohError('unavailable', cause + TRY_AGAIN, details);

export const unreadableReply = () => unavailable('The reply is not IROH’s; a proxy may be in the way.');

export function rateLimited(wait?: number): IrohError {
  const when = wait ? `after ${new Date(Date.now() + wait).toLocaleTimeString()}` : 'later';
  return new IrohError(
    'rate-limited',
    `Your organization has reached IROH’s rate limit. Try again ${when}.`,
    {
      status: 429,
      wait,
    },
  );
}

export const howToGetScope = (scope: string) =>
  `This needs the scope ${scope}. Add it to the client in XDR and to this connection’s scopes, then sign out and in again.`;

const LONGEST_WAIT = 24 * 3600_000;

/** RFC 9110 §10.2.3, plus IROH's `3172s`. A date is set against the server's clock where CORS shows it. */
export function retryAfter(headers: Headers): number | undefined {
  const value = headers.get('retry-after') ?? '';
  const wait = /^\d+(\.\d+)? ?s?$/.test(value)
    ? Number.parseFloat(value) * 1000
    : Date.parse(value) - (Date.parse(headers.get('date') ?? '') || Date.now());
  return wait > 0 ? Math.min(wait, LONGEST_WAIT) : undefined;
}

/** A bad body is answered with what is wrong with each field, under keys of its own. */
function complaintIn({ trace_id, ...fields }: JsonObject): string {
  const withoutSecrets = (key: string, value: unknown) =>
    /token|secret|password/i.test(key) ? undefined : value;
  return JSON.stringify(fields, withoutSecrets).slice(1, -1).replaceAll('":', ': ').replaceAll('"', '');
}

export function errorFromReply(
  { status, headers }: Response,
  json: unknown,
  scrub: (text: string) => string,
): IrohError {
  if (status === 429) return rateLimited(retryAfter(headers));
  const body = asObject(json);
  const field = (value: unknown) => asText(scrub(asText(value) ?? '').slice(0, 300));
  const code = field(body.error);
  const words =
    field(body.error_description) ?? (code || status !== 400 ? undefined : field(complaintIn(body)));
  const reason = [code, words].filter(Boolean).join(': ');
  const details = { status, code, reason, traceId: field(body.trace_id) };
  const summary = `HTTP ${status}${reason && `, ${reason}`}`;

  if (code === 'missing_scope') {
    const scopes = field(asList(body['missing-scopes'] ?? body['required-scopes']).join(', '));
    return new IrohError('missing-scope', howToGetScope(scopes ?? 'for this API'), details);
  }
  // These statuses mean the same from a gateway as from IROH; any other without JSON is a proxy's page.
  const understood = json !== undefined || [400, 401, 404, 413].includes(status);
  return status >= 500 || status === 408 || !understood
    ? unavailable(`IROH is not available (${summary}).`, details)
    : new IrohError(
        'rejected',
        `IROH refused the request (${summary}). If it goes on, ask your XDR administrator.`,
        details,
      );
}
