import { IrohError, TRY_AGAIN } from './errors.ts';
import type { RequestOptions } from './transport.ts';

/** RFC 9110 §9.2.1 and §9.2.2. */
const SAFE_METHOD = /^(GET|HEAD|OPTIONS)$/i;
const IDEMPOTENT_METHOD = /^(PUT|DELETE)$/i;

/** These take their question as a POST, and change nothing. */
const READ_ONLY_API = /^\/?iroh\/iroh-(inspect|enrich)\//;

export const isWrite = (path: string, { method = 'GET' }: RequestOptions = {}) =>
  !SAFE_METHOD.test(method) && !READ_ONLY_API.test(path);

/** Whether it does no harm if IROH carries the request out twice. */
export const isRepeatable = (path: string, options: RequestOptions) =>
  options.once === false || !isWrite(path, options) || IDEMPOTENT_METHOD.test(options.method ?? '');

/** For a write that was sent, and whose outcome the caller will not learn. */
export const inDoubt = ({ kind, message, details }: IrohError) =>
  new IrohError(
    kind,
    `${message.replace(TRY_AGAIN, '')} The request may have been carried out: check before you send it again.`,
    { ...details, mayBeCarriedOut: true },
  );
