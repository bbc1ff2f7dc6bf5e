export type Utf16 = 'utf-16le' | 'utf-16be';

export interface Stretch {
  bytes: Uint8Array;
  /** Absent for an encoding of single bytes, or UTF-8. */
  encoding?: Utf16;
}

const isAscii = (byte = 0) => (byte >= 0x20 && byte < 0x7f) || byte === 9 || byte === 10 || byte === 13;

function byteOrderMark(bytes: Uint8Array, at: number): Utf16 | undefined {
  if (bytes[at] === 0xff && bytes[at + 1] === 0xfe) return 'utf-16le';
  return bytes[at] === 0xfe && bytes[at + 1] === 0xff ? 'utf-16be' : undefined;
}

/** By its byte-order mark, or by the zero bytes that fall on every second place in mostly Latin text. */
export function utf16Encoding(bytes: Uint8Array): Utf16 | undefined {
  const marked = byteOrderMark(bytes, 0);
  if (marked) return marked;
  const head = bytes.subarray(0, 8192);
  // Whole lines before the first zero byte, which then belongs to something appended.
  const lead = head.subarray(0, head.lastIndexOf(10, Math.max(0, head.indexOf(0) - 2)) + 1);
  if (lead.length > 8 && lead.filter(isAscii).length > lead.length * 0.6) return undefined;
  const zerosAt = (parity: number) => head.filter((byte, index) => !byte && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  const [fewer, more] = [Math.min(even, odd), Math.max(even, odd)];
  if (!more || more < head.length / 20 || fewer > more / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Three Latin characters in a row, after a byte-order mark or not. */
function utf16At(bytes: Uint8Array, at: number): Utf16 | undefined {
  const marked = byteOrderMark(bytes, at);
  const start = marked ? at + 2 : at;
  if (bytes[start] !== 0 && bytes[start + 1] !== 0) return undefined;
  const fits = (low: number) =>
    [0, 2, 4].every((pair) => isAscii(bytes[start + pair + low]) && bytes[start + pair + 1 - low] === 0);
  if (fits(0)) return 'utf-16le';
  return fits(1) ? 'utf-16be' : undefined;
}

/**
 * Chinese and Japanese in UTF-16 can be all ASCII bytes too. But their high bytes are 0x30 (kana) or from
 * 0x4E up, while ASCII text soon has a digit, space or full stop in that place.
 */
function singleBytesAt(bytes: Uint8Array, at: number, encoding: Utf16): boolean {
  let length = 0;
  while (length < 64 && isAscii(bytes[at + length])) length++;
  if (length < 8) return false;
  const high = encoding === 'utf-16le' ? 1 : 0;
  const run = bytes.subarray(at, at + length - 1);
  // 0x20 is also the high byte of curly quotes and dashes, and 0x21 to 0x27 those of symbols.
  const telling = run.filter(
    (byte, index) => index % 2 === high && byte < 0x4e && byte !== 0x30 && (byte < 0x20 || byte > 0x27),
  );
  const isAfterLineEnd = at === 0 || bytes[at - 1 - high] === 10;
  const endsLine =
    run.includes(10) ||
    (bytes[at + length - 1] === 10 && bytes[at + length] !== 0) ||
    at + length === bytes.length;
  return (
    (telling.length > 0 && (isAfterLineEnd || length >= 16)) ||
    (isAfterLineEnd && endsLine && (run.includes(0x2e) || run.includes(0x20)))
  );
}

/** PowerShell appends UTF-16 to any file, and cmd single bytes to a UTF-16 one. */
export function splitByEncoding(bytes: Uint8Array): Stretch[] {
  let encoding = utf16Encoding(bytes);
  if (!encoding && !bytes.includes(0)) return [{ bytes }];
  const stretches: Stretch[] = [];
  let start = 0;
  for (let at = 0; at < bytes.length; at += encoding ? 2 : 1) {
    let next: Utf16 | undefined;
    if (encoding) {
      const followsLatin = at === start || bytes[at - 1] === 0 || bytes[at - 2] === 0;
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
