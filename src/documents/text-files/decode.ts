import { splitByEncoding } from './utf16.ts';

const startsWith = (bytes: Uint8Array, ...prefix: number[]) =>
  prefix.every((byte, index) => bytes[index] === byte);

const CODE_PAGES = new Map([
  [874, 'windows-874'],
  [932, 'shift_jis'],
  [936, 'gbk'],
  [949, 'euc-kr'],
  [950, 'big5'],
  [20866, 'koi8-r'],
  [50220, 'iso-2022-jp'],
  [51932, 'euc-jp'],
  [65001, 'utf-8'],
]);

/** Windows-1252 stands in for any other, which keeps ASCII values right. */
export function encodingOfCodePage(codePage: number): string {
  if (codePage >= 1250 && codePage <= 1258) return `windows-${codePage}`;
  return CODE_PAGES.get(codePage) ?? 'windows-1252';
}

export function decodeAs(encoding: string, bytes: Uint8Array): string {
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

function decodeNarrow(bytes: Uint8Array): string {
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

function decodeBytes(bytes: Uint8Array): string {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) return decodeUtf32(bytes);
  return splitByEncoding(bytes)
    .map((stretch) =>
      stretch.encoding ? decodeAs(stretch.encoding, stretch.bytes) : decodeNarrow(stretch.bytes),
    )
    .join('');
}

const isControl = (code: number) => code < 9 || (code > 13 && code < 26);

/** Nothing for a binary file. */
export function decodeText(bytes: Uint8Array): string | undefined {
  // A crash can leave a run of zero bytes in a log; that counts as one.
  const head = decodeBytes(bytes.subarray(0, 16_384)).replace(/\0+/g, '\0');
  const controls = count(head, isControl);
  const isOnlyZeros = head === '\0';
  return isOnlyZeros || (controls > 2 && controls > head.length / 50) ? undefined : decodeBytes(bytes);
}
