import { asList, asObject, asText, type JsonObject } from './json.ts';
import { REMOVED } from './secrets.ts';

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
  /** The text of the reply, with secrets removed. */
  body?: string;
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

export function rateLimited(wait?: number, body?: string): IrohError {
  const when = wait ? `after ${new Date(Date.now() + wait).toLocaleTimeString()}` : 'later';
  return new IrohError(
    'rate-limited',
    `Your organization has reached IROH’s rate limit. Try again ${when}.`,
    {
      status: 429,
      wait,
      body,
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

const SECRET_KEY = /token|secret|password/i;

/** What proxies answer when they block a request. From IROH these come with JSON. */
const BLOCKED = [403, 407, 451];

/** A bad body is answered with what is wrong with each field, under keys of its own. */
function complaintIn({ trace_id, ...fields }: JsonObject): string {
  const withoutSecrets = (key: string, value: unknown) => (SECRET_KEY.test(key) ? undefined : value);
  return JSON.stringify(fields, withoutSecrets).slice(1, -1).replaceAll('":', ': ').replaceAll('"', '');
}

const maskSecret = (key: string, value: unknown) =>
  SECRET_KEY.test(key) && typeof value === 'string' ? REMOVED : value;

export function errorFromReply(
  { status, headers }: Response,
  json: unknown,
  scrub: (text: string) => string,
  text = '',
): IrohError {
  const body = scrub(json === undefined ? text : JSON.stringify(json, maskSecret));
  if (status === 429) return rateLimited(retryAfter(headers), body);
  const fields = asObject(json);
  const field = (value: unknown) => asText(scrub(asText(value) ?? '').slice(0, 300));
  const code = field(fields.error);
  const words =
    field(fields.error_description) ?? (code || status !== 400 ? undefined : field(complaintIn(fields)));
  const reason = [code, words].filter(Boolean).join(': ');
  const details = { status, code, reason, body, traceId: field(fields.trace_id) };
  const summary = `HTTP ${status}${reason && `, ${reason}`}`;

  if (code === 'missing_scope') {
    const scopes = field(asList(fields['missing-scopes'] ?? fields['required-scopes']).join(', '));
    return new IrohError('missing-scope', howToGetScope(scopes ?? 'for this API'), details);
  }
  const isBlocked = json === undefined && BLOCKED.includes(status);
  return status >= 500 || status === 408 || isBlocked
    ? unavailable(`IROH is not available (${summary}).`, details)
    : new IrohError(
        'rejected',
        `IROH refused the request (${summary}). If it goes on, ask your XDR administrator.`,
        details,
      );
}
