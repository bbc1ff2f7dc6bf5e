/** How much IROH takes at once is unknown. A piece that it refuses is halved, down to the smallest. */
export const PIECE_BYTES = 96_000;
export const MIN_PIECE_LENGTH = 2000;

/** How much of a mailbox's text one request may stand for. */
export const MAX_STRETCH = 500_000;

/** No hash or host name is this long, so a run of this length on each side of a cut cannot be taken for one. */
const LONGER_THAN_ANY_NAME = 300;

const END_OF_ANY_VALUE = /[\s"<>]/;
const LIST_SEPARATOR = /[,;|]/;
/** The first half of a surrogate pair is no place to cut either. */
const NO_PART_OF_A_NAME = /[^\w.@:%+\-\ud800-\udbff]/;

function afterLast(text: string, pattern: RegExp): number {
  for (let index = text.length; index > 0; index--) if (pattern.test(text.charAt(index - 1))) return index;
  return 0;
}

/** Commas and their like may be part of a URL, so the cut goes before the last URL if there is one. */
function afterListSeparator(text: string): number {
  const scheme = text.includes('://') ? text.lastIndexOf('://') : text.length;
  return afterLast(text.slice(0, scheme), LIST_SEPARATOR) || afterLast(text, LIST_SEPARATOR);
}

/** From the safest place to the least safe. */
function bestCutIn(window: string): number {
  const lineEnd = window.lastIndexOf('\n') + 1;
  if (lineEnd > window.length / 2) return lineEnd;
  const places = [
    () => afterLast(window, END_OF_ANY_VALUE),
    () => afterListSeparator(window),
    () => afterLast(window, NO_PART_OF_A_NAME),
  ];
  for (const place of places) {
    const cut = place();
    if (cut) return cut;
  }
  return window.length - LONGER_THAN_ANY_NAME;
}

/** Where the piece that begins at `start` ends: within `size` bytes and `end`, and never inside an observable that fits. */
export function cutPiece(text: string, start: number, end: number, size: number): number {
  const { read } = new TextEncoder().encodeInto(
    text.slice(start, Math.min(end, start + size)),
    new Uint8Array(size),
  );
  const length = Math.max(read, MIN_PIECE_LENGTH);
  if (start + length >= end) return end;
  const window = text.slice(start, start + length);
  return start + bestCutIn(window);
}

/** A URL longer than a whole piece had to be cut, and its first part is no observable. */
export const isCutOff = (text: string, end: number, value: string) =>
  end < text.length && value.length > LONGER_THAN_ANY_NAME && text.endsWith(value, end);
