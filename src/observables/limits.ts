export const MAX_FILE_BYTES = 25_000_000;
export const MAX_TEXT_BYTES = 10_000_000;

/** Input that cannot be used. The message names the cause and the next step. */
export class InputError extends Error {}

export const tooMuchText = () =>
  new InputError('That is over the limit of 10 MB of text a run. Inspect it in parts.');

export const byteLength = (text: string) => new TextEncoder().encode(text).length;
