import { Inflate } from 'fflate';
import { decodeAs } from '../text-files/decode.ts';

/** Unpacks in pieces, so that the caller can stop, and need keep none (ISO 32000 §7.4). */
type Decoder = (packed: Uint8Array) => Iterable<Uint8Array>;

export interface Filter {
  decode: Decoder;
  /** The most bytes that one packed byte can give. */
  growth: number;
  takesPredictor?: boolean;
}

const FLATE_GROWTH = 1032;
/** Packed bytes at a time, so that no piece is over a megabyte or so. */
const FLATE_STEP = 1024;
/** More input than this is only left over when the packed data has ended. */
const LONGEST_FLATE_BLOCK = 70_000;

/** RFC 1950 §2.2. */
const ZLIB = { headerBytes: 2, methodMask: 0x0f, deflate: 8, checkDivisor: 31 };

function hasZlibHeader([method = 0, flags = 0]: Uint8Array): boolean {
  return (method & ZLIB.methodMask) === ZLIB.deflate && ((method << 8) | flags) % ZLIB.checkDivisor === 0;
}

function* flate(packed: Uint8Array) {
  if (!hasZlibHeader(packed)) return;
  const pieces: Uint8Array[] = [];
  const inflater = new Inflate((piece) => pieces.push(piece));
  // The library has no public way to tell that the data has ended. `p` is the input that it has not used.
  const leftOver = () => (inflater as unknown as { p: Uint8Array }).p.length;
  for (let at = ZLIB.headerBytes; at < packed.length && leftOver() < LONGEST_FLATE_BLOCK; at += FLATE_STEP) {
    const step = packed.subarray(at, at + FLATE_STEP);
    try {
      inflater.push(step);
    } catch {
      // pdf.js keeps what comes before the damage, and the library does not tell how much that is.
      yield new Uint8Array(step.length * FLATE_GROWTH);
      return;
    }
    yield* pieces.splice(0);
  }
}

const LZW = { clear: 256, end: 257, firstFree: 258, codes: 4096, fewestBits: 9, mostBits: 12 };

const bitsOf = (number: number) => 32 - Math.clz32(number);

function* lzw(packed: Uint8Array) {
  const table: Uint8Array[] = Array.from({ length: LZW.firstFree }, (_, byte) => Uint8Array.of(byte));
  let previous: Uint8Array | undefined;
  let bits = 0;
  let bitCount = 0;
  for (const byte of packed) {
    bits = (bits << 8) | byte;
    bitCount += 8;
    // Codes grow one entry early.
    const width = Math.min(LZW.mostBits, Math.max(LZW.fewestBits, bitsOf(table.length + 1)));
    if (bitCount < width) continue;
    bitCount -= width;
    const code = (bits >>> bitCount) & (2 ** width - 1);
    if (code === LZW.end) return;
    if (code === LZW.clear) {
      table.length = LZW.firstFree;
      previous = undefined;
      continue;
    }
    const known = table[code];
    if (previous && table.length < LZW.codes) {
      const entry = new Uint8Array(previous.length + 1);
      entry.set(previous);
      entry[previous.length] = (known ?? previous)[0] ?? 0;
      table.push(entry);
    }
    previous = known ?? table.at(-1);
    if (previous) yield previous;
  }
}

/** A length byte below this copies bytes, and one above it repeats the next, `REPEAT_BASE - length` times. */
const END_OF_RUNS = 128;
const REPEAT_BASE = 257;

function* runLength(packed: Uint8Array) {
  for (let at = 0; at < packed.length && packed[at] !== END_OF_RUNS; ) {
    const length = packed[at++] ?? 0;
    if (length > END_OF_RUNS) yield new Uint8Array(REPEAT_BASE - length).fill(packed[at++] ?? 0);
    else {
      yield packed.subarray(at, at + length + 1);
      at += length + 1;
    }
  }
}

const textBefore = (end: string, packed: Uint8Array) =>
  decodeAs('windows-1252', packed).split(end, 1)[0] ?? '';

const NOT_HEX = /[^\da-f]/gi;

function* asciiHex(packed: Uint8Array) {
  const digits = textBefore('>', packed).replace(NOT_HEX, '');
  yield new Uint8Array(digits.length >> 1).map((_, at) =>
    Number.parseInt(digits.slice(2 * at, 2 * at + 2), 16),
  );
}

/** Five digits give four bytes, and `z` stands for five zeros. The last group may be short. */
const ASCII85 = { group: /z|.{2,5}/g, digits: 5, base: 85, zero: '!', highest: 'u' };

function* ascii85(packed: Uint8Array) {
  const text = textBefore('~', packed).replace(/\s/g, '');
  const zero = ASCII85.zero.charCodeAt(0);
  for (const [group] of text.matchAll(ASCII85.group)) {
    const digits = group === 'z' ? ASCII85.zero.repeat(ASCII85.digits) : group;
    const padded = [...digits.padEnd(ASCII85.digits, ASCII85.highest)];
    const value = padded.reduce((sum, digit) => sum * ASCII85.base + digit.charCodeAt(0) - zero, 0);
    yield Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value).subarray(0, digits.length - 1);
  }
}

const FLATE: Filter = { decode: flate, growth: FLATE_GROWTH, takesPredictor: true };

/** Picture codecs are not here: the limit on pixels bounds those. */
const FILTERS: [name: string, abbreviation: string, Filter][] = [
  ['/FlateDecode', '/Fl', FLATE],
  ['/LZWDecode', '/LZW', { decode: lzw, growth: LZW.codes, takesPredictor: true }],
  ['/RunLengthDecode', '/RL', { decode: runLength, growth: 64 }],
  ['/ASCIIHexDecode', '/AHx', { decode: asciiHex, growth: 1 }],
  ['/ASCII85Decode', '/A85', { decode: ascii85, growth: 4 }],
];

function filterNamed(name: string): Filter | undefined {
  // A reference that could not be followed is taken for the usual filter.
  if (name.endsWith(' R')) return FLATE;
  const [, , filter] = FILTERS.find((row) => row.includes(name)) ?? [];
  return filter;
}

export const filtersNamed = (names: string[]): Filter[] => names.flatMap((name) => filterNamed(name) ?? []);

export const mostUnpacked = (packedSize: number, filters: Filter[]) =>
  filters.reduce((size, { growth }) => size * growth, packedSize);

/** The bytes that all the filters give between them, counted to just past `limit`. The last one's are not kept. */
export function countUnpacked(packed: Uint8Array, filters: Filter[], limit: number): number {
  let count = 0;
  let input = packed;
  for (const [index, { decode }] of filters.entries()) {
    const isLast = index === filters.length - 1;
    let output = new Uint8Array();
    let size = 0;
    for (const piece of decode(input)) {
      if (count + size + piece.length > limit) return count + size + piece.length;
      if (!isLast) {
        output = withRoomFor(size + piece.length, output);
        output.set(piece, size);
      }
      size += piece.length;
    }
    count += size;
    input = output.subarray(0, size);
  }
  return count;
}

function withRoomFor(size: number, bytes: Uint8Array<ArrayBuffer>) {
  if (size <= bytes.length) return bytes;
  const larger = new Uint8Array(2 * size);
  larger.set(bytes);
  return larger;
}
