import { asList, asObject, asText } from './json.ts';

export type FailureKind =
  /** Offline, timed out, a server fault or a proxy's page: worth another try. */
  | 'unavailable'
  | 'rate-limited'
  | 'missing-scope'
  /** IROH understood and said no. */
  | 'rejected'
  /** The connection's settings are the likely cause. */
  | 'setup'
  | 'sign-in'
  | 'signed-out'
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
}

/** The message is fit to show. There is no `cause`, since causes can hold tokens. */
export class IrohError extends Error {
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

export const unavailable = (cause: string, details?: FailureDetails) =>
  new IrohError('unavailable', `${cause} Check your network, then try again.`, details);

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

export function errorFromReply(
  { status, headers }: Response,
  json: unknown,
  scrub: (text: string) => string,
): IrohError {
  if (status === 429) return rateLimited(retryAfter(headers));
  const body = asObject(json);
  const field = (value: unknown) => asText(scrub(asText(value) ?? '').slice(0, 300));
  const code = field(body.error);
  const reason = [code, field(body.error_description)].filter(Boolean).join(': ');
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
