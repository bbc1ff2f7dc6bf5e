type Utf16 = 'utf-16le' | 'utf-16be';

interface Stretch {
  bytes: Uint8Array;
  /** Absent for an encoding of single bytes, or UTF-8. */
  encoding?: Utf16;
}

const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const FULL_STOP = 0x2e;
const DELETE = 0x7f;

/** In bytes, as is a byte-order mark. */
const UNIT = 2;

/** A file's first encoding is judged by this many bytes. */
const HEAD_LENGTH = 8192;
/** UTF-16 in a script without zero bytes has some that pass for ASCII, and for a line's end, by chance. */
const ASCII_LINES = { longerThan: 8, leastShare: 0.6 };
/** Even in another script, spaces, digits and line ends make one byte in so many a zero. */
const MOST_BYTES_A_ZERO = 20;
/** Few letters have a zero as their low byte, while a binary file has zeros on both sides. */
const LEAST_ZEROS_A_STRAY = 4;

/** Where three characters in a row begin. Fewer could be a stray zero byte in a log. */
const THREE_UNITS = [0, UNIT, 2 * UNIT];

/** ASCII bytes in a row: fewer are chance, more tell nothing new, and in the middle of a line it takes more. */
const ASCII_RUN = { least: 8, leastInLine: 16, most: 64 };
/** The high bytes of those characters whose two bytes can both pass for ASCII. */
const HIGH_BYTES = { firstSymbol: 0x20, lastSymbol: 0x27, kana: 0x30, firstIdeograph: 0x4e };

const isAscii = (byte = 0) =>
  (byte >= SPACE && byte < DELETE) || byte === TAB || byte === LINE_FEED || byte === CARRIAGE_RETURN;

const placeOfHighByte = (encoding: Utf16) => (encoding === 'utf-16le' ? 1 : 0);

function byteOrderMark(bytes: Uint8Array, at: number): Utf16 | undefined {
  if (bytes[at] === 0xff && bytes[at + 1] === 0xfe) return 'utf-16le';
  return bytes[at] === 0xfe && bytes[at + 1] === 0xff ? 'utf-16be' : undefined;
}

/** Whole lines before the first zero byte, which then belongs to something appended. */
function beginsWithAsciiLines(head: Uint8Array): boolean {
  const beforeFirstZero = Math.max(0, head.indexOf(0) - UNIT);
  const lines = head.subarray(0, head.lastIndexOf(LINE_FEED, beforeFirstZero) + 1);
  const ascii = lines.filter(isAscii).length;
  return lines.length > ASCII_LINES.longerThan && ascii > lines.length * ASCII_LINES.leastShare;
}

/** In mostly Latin text, zero bytes fall on every second place. */
function encodingByZeros(head: Uint8Array): Utf16 | undefined {
  const zerosAt = (place: number) => head.filter((byte, index) => !byte && index % UNIT === place).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  const [strays, zeros] = [Math.min(even, odd), Math.max(even, odd)];
  if (zeros < head.length / MOST_BYTES_A_ZERO) return undefined;
  if (strays > zeros / LEAST_ZEROS_A_STRAY) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function firstEncoding(bytes: Uint8Array): Utf16 | undefined {
  const marked = byteOrderMark(bytes, 0);
  if (marked) return marked;
  const head = bytes.subarray(0, HEAD_LENGTH);
  return beginsWithAsciiLines(head) ? undefined : encodingByZeros(head);
}

/** Three Latin characters in a row, after a byte-order mark or not. */
function utf16At(bytes: Uint8Array, at: number): Utf16 | undefined {
  const start = byteOrderMark(bytes, at) ? at + UNIT : at;
  // This runs for every byte of a file, and most can leave here.
  if (bytes[start] !== 0 && bytes[start + 1] !== 0) return undefined;
  return (['utf-16le', 'utf-16be'] as const).find((encoding) => {
    const high = placeOfHighByte(encoding);
    const low = 1 - high;
    return THREE_UNITS.every(
      (unit) => isAscii(bytes[start + unit + low]) && bytes[start + unit + high] === 0,
    );
  });
}

function isLikelyHighByte(byte: number): boolean {
  const { firstSymbol, lastSymbol, kana, firstIdeograph } = HIGH_BYTES;
  return (byte >= firstSymbol && byte <= lastSymbol) || byte === kana || byte >= firstIdeograph;
}

/**
 * Chinese and Japanese in UTF-16 can be all ASCII bytes too, and so can curly quotes and dashes.
 * But ASCII text soon has a digit or a full stop where they have their high byte.
 */
function singleBytesAt(bytes: Uint8Array, at: number, encoding: Utf16): boolean {
  let length = 0;
  while (length < ASCII_RUN.most && isAscii(bytes[at + length])) length++;
  if (length < ASCII_RUN.least) return false;
  const end = at + length;
  // The last byte may be the first of a character in UTF-16.
  const run = bytes.subarray(at, end - 1);
  const high = placeOfHighByte(encoding);
  const isUnlikeUtf16 = run.some((byte, index) => index % UNIT === high && !isLikelyHighByte(byte));
  const beginsLine = at === 0 || bytes[at - 1 - high] === LINE_FEED;
  if (!beginsLine) return isUnlikeUtf16 && length >= ASCII_RUN.leastInLine;
  if (isUnlikeUtf16) return true;

  const endsInLineFeed = bytes[end - 1] === LINE_FEED && bytes[end] !== 0;
  const isWholeLine = run.includes(LINE_FEED) || endsInLineFeed || end === bytes.length;
  return isWholeLine && (run.includes(FULL_STOP) || run.includes(SPACE));
}

/** PowerShell appends UTF-16 to any file, and cmd single bytes to a UTF-16 one. */
export function splitByEncoding(bytes: Uint8Array): Stretch[] {
  if (!byteOrderMark(bytes, 0) && !bytes.includes(0)) return [{ bytes }];
  let encoding = firstEncoding(bytes);
  const stretches: Stretch[] = [];
  let start = 0;
  for (let at = 0; at < bytes.length; at += encoding ? UNIT : 1) {
    let next: Utf16 | undefined;
    if (encoding) {
      const followsLatin = at === start || bytes[at - 1] === 0 || bytes[at - UNIT] === 0;
      if (!followsLatin || !singleBytesAt(bytes, at, encoding)) continue;
    } else {
      next = utf16At(bytes, at);
      if (!next) continue;
    }
    stretches.push({ bytes: bytes.subarray(start, at), encoding });
    start = at;
    encoding = next;
  }
  return [...stretches, { bytes: bytes.subarray(start), encoding }];
}
