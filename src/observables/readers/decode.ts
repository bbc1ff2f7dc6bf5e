import { InputError } from '../limits.ts';

const startsWith = (bytes: Uint8Array, ...prefix: number[]) =>
  prefix.every((byte, index) => bytes[index] === byte);

/** By its byte-order mark, or by the zero bytes that fall on every second place in mostly Latin text. */
export function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  const head = bytes.subarray(0, 8192);
  const zerosAt = (parity: number) => head.filter((byte, index) => !byte && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < head.length / 20 || Math.min(even, odd) > Math.max(even, odd) / 4)
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  // Node 20 reads Windows-1252 as Latin-1 unless it streams.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeUtf32(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let offset = 4; offset + 4 <= bytes.length; offset += 4) {
    text += String.fromCodePoint(Math.min(view.getUint32(offset, bytes[0] === 0xff), 0x10ffff));
  }
  return text;
}

function count(text: string, matches: (code: number) => boolean): number {
  let total = 0;
  for (let index = 0; index < text.length; index++) if (matches(text.charCodeAt(index))) total++;
  return total;
}

/** Logs joined from several programs: each run of non-ASCII bytes is UTF-8 if it can be, or else Windows-1252. */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  return decodeAs('windows-1252', bytes).replace(/[\x80-\uffff]+/g, (run, offset: number) => {
    const decoded = utf8.decode(bytes.subarray(offset, offset + run.length));
    return decoded.includes('\ufffd') ? run : decoded;
  });
}

function decodeBytes(bytes: Uint8Array): string {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) return decodeUtf32(bytes);
  const utf16 = utf16Encoding(bytes);
  if (utf16) return decodeAs(utf16, bytes);
  const utf8 = new TextDecoder().decode(bytes);
  const broken = count(utf8, (code) => code === 0xfffd);
  if (!broken) return utf8;
  if (startsWith(bytes, 0xef, 0xbb, 0xbf) || broken * 2 <= count(utf8, (code) => code > 0x7f))
    return decodeMixed(bytes);
  const declared = /(?:charset|encoding)=["']?(?!utf)([\w-]+)/i.exec(utf8.slice(0, 1024))?.[1];
  try {
    return decodeAs(declared ?? 'windows-1252', bytes);
  } catch {
    return decodeAs('windows-1252', bytes);
  }
}

const isControl = (code: number) => code < 9 || (code > 13 && code < 26);

export function decodeText(bytes: Uint8Array): string {
  const text = decodeBytes(bytes);
  // A crash can leave a run of zero bytes in a log; that counts as one.
  const head = text.slice(0, 8192).replace(/\0+/g, '\0');
  const controls = count(head, isControl);
  if (controls > 2 && controls > head.length / 50) {
    throw new InputError('This is a binary file, with no text to read. Save or export it as text first.');
  }
  return text;
}
