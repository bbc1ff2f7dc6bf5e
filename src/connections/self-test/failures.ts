import { type IrohError, isFailure, statusOf } from '../../iroh/errors.ts';

/** IROH's own words may name the user, so only a status and a plain error code are kept. */
export function statusAndCode({ details: { status, code = '' } }: IrohError): string {
  return /^[a-z_]{1,40}$/.test(code) ? `HTTP ${status}, ${code}` : `HTTP ${status}`;
}

/** Offline, timed out, or hidden by CORS: a page cannot tell which. */
export const gotNoReply = (error: unknown) => isFailure(error, 'unavailable') && !statusOf(error);

/** Either the token is no good, or this one API wants something else. */
export const isDenial = (error: unknown): error is IrohError =>
  isFailure(error, 'rejected') && [401, 403].includes(statusOf(error) ?? 0);

/** A code such as `jwt_revoked`, `jwt_expired` or `invalid_token`. */
const isAboutToken = ({ details: { code = '' } }: IrohError) => /jwt|token|revoked|expired/.test(code);

export const isDeadToken = (error: unknown): error is IrohError => isDenial(error) && isAboutToken(error);

/** Why no further request is worth sending, if that is so. */
export function reasonToStop(error: unknown): string | undefined {
  if (isFailure(error, 'rate-limited')) return 'The rate limit was reached (HTTP 429). Test again later.';
  if (isFailure(error, 'signed-out')) return 'The session has ended. Sign in, then test again.';
  if (!isDeadToken(error)) return undefined;
  return `The session was revoked or has expired (${statusAndCode(error)}). Sign in again, then test again.`;
}

/** Why a failed request shows nothing about the assumption. */
export function causeOf(error: unknown): string {
  if (!isFailure(error)) return 'The test itself failed.';
  if (gotNoReply(error))
    return 'No reply from IROH could be read: the network may be down, or IROH too slow.';
  if (error.kind === 'unavailable') return `IROH was not available (${statusAndCode(error)}).`;
  if (error.kind === 'missing-scope') return 'IROH says that a scope is missing.';
  if (error.kind === 'storage') return 'This browser’s storage could not be used.';
  if (error.kind === 'busy') return 'Another tab was renewing the session.';
  return `The session may have been revoked: IROH refused its token (${statusAndCode(error)}).`;
}
