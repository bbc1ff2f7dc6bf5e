export const MAX_FILE_BYTES = 25_000_000;
/** A file up to this size takes so little memory that its worker may read more, and others beside it. */
export const SMALL_FILE_BYTES = 1_000_000;
export const MAX_TEXT_BYTES = 10_000_000;

/** Input that cannot be used. The message names the cause and the next step. */
export class InputError extends Error {}

export const tooLarge = () =>
  new InputError('This is over the limit of 25 MB a file. Split it, and open the parts.');

export const tooMuchText = () =>
  new InputError('That is over the limit of 10 MB of text at a time. Inspect it in parts.');

const MAX_BYTES_PER_CHARACTER = 3;
const BUFFER_BYTES = 65_536;

/** In UTF-8. One small buffer is used over and over, since a copy of megabytes would hold the page up. */
export function byteLength(text: string): number {
  if (!/[\x80-\uffff]/.test(text)) return text.length;
  const encoder = new TextEncoder();
  const buffer = new Uint8Array(Math.min(MAX_BYTES_PER_CHARACTER * text.length, BUFFER_BYTES));
  let bytes = 0;
  for (let start = 0; start < text.length; ) {
    const { read, written } = encoder.encodeInto(text.slice(start, start + buffer.length), buffer);
    start += read;
    bytes += written;
  }
  return bytes;
}
