import { splitByEncoding } from './utf16.ts';

const BYTE_ORDER_MARKS = {
  utf8: [0xef, 0xbb, 0xbf],
  utf32le: [0xff, 0xfe, 0, 0],
  utf32be: [0, 0, 0xfe, 0xff],
};

const UTF32_UNIT = 4;
const LAST_ASCII = 0x7f;
const LAST_CODE_POINT = 0x10ffff;
/** What a decoder puts in place of bytes that are not in its encoding. */
const REPLACEMENT = 0xfffd;
const NON_ASCII_RUN = /[\x80-\uffff]+/g;

/** As HTML and XML declare it. A claim of UTF-8 is passed over, since the bytes have disproved it by then. */
const DECLARED_ENCODING = /(?:charset|encoding)=["']?(?!utf)([\w-]+)/i;
/** As far as a browser looks for it. */
const DECLARED_WITHIN = 1024;

/** Whether a file is text is judged by this many bytes. */
const HEAD_LENGTH = 16_384;
/** A log has a stray control character now and then. Random bytes have one in twelve. */
const STRAY_CONTROLS = { inAnyText: 2, oneIn: 50 };
/** Text has those from tab to carriage return, DOS's end of file, and the escapes and separators after that. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is counted
const BINARY_CONTROL = /[\0-\x08\x0e-\x19]/g;

/** These are known to a decoder by their number. */
const WINDOWS_CODE_PAGES = { first: 1250, last: 1258 };
const CODE_PAGES = new Map([
  [708, 'iso-8859-6'],
  [866, 'ibm866'],
  [874, 'windows-874'],
  [932, 'shift_jis'],
  [936, 'gbk'],
  [949, 'euc-kr'],
  [950, 'big5'],
  [10000, 'macintosh'],
  [10007, 'x-mac-cyrillic'],
  [20866, 'koi8-r'],
  [20932, 'euc-jp'],
  [20936, 'gbk'],
  [21866, 'koi8-u'],
  [28592, 'iso-8859-2'],
  [28593, 'iso-8859-3'],
  [28594, 'iso-8859-4'],
  [28595, 'iso-8859-5'],
  [28596, 'iso-8859-6'],
  [28597, 'iso-8859-7'],
  [28598, 'iso-8859-8'],
  [28599, 'windows-1254'],
  [28603, 'iso-8859-13'],
  [28605, 'iso-8859-15'],
  [38598, 'iso-8859-8'],
  [50220, 'iso-2022-jp'],
  [50221, 'iso-2022-jp'],
  [50222, 'iso-2022-jp'],
  [51932, 'euc-jp'],
  [51949, 'euc-kr'],
  [54936, 'gb18030'],
  [65001, 'utf-8'],
]);

const startsWith = (bytes: Uint8Array, prefix: number[]) =>
  prefix.every((byte, index) => bytes[index] === byte);

/** Windows-1252 stands in for any other, which keeps ASCII values right. */
export function encodingOfCodePage(codePage: number): string {
  if (codePage >= WINDOWS_CODE_PAGES.first && codePage <= WINDOWS_CODE_PAGES.last)
    return `windows-${codePage}`;
  return CODE_PAGES.get(codePage) ?? 'windows-1252';
}

export function decodeAs(encoding: string, bytes: Uint8Array): string {
  // Node 20 reads Windows-1252 as Latin-1 unless it streams.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let offset = UTF32_UNIT; offset + UTF32_UNIT <= bytes.length; offset += UTF32_UNIT) {
    text += String.fromCodePoint(Math.min(view.getUint32(offset, isLittleEndian), LAST_CODE_POINT));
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
  return decodeAs('windows-1252', bytes).replace(NON_ASCII_RUN, (run, offset: number) => {
    const decoded = utf8.decode(bytes.subarray(offset, offset + run.length));
    return decoded.includes(String.fromCharCode(REPLACEMENT)) ? run : decoded;
  });
}

/** UTF-8, or else the code page that the text declares, or else `usual`. */
export function decodeNarrow(bytes: Uint8Array, usual = 'windows-1252'): string {
  const utf8 = new TextDecoder().decode(bytes);
  if (!utf8.includes(String.fromCharCode(REPLACEMENT))) return utf8;
  const broken = count(utf8, (code) => code === REPLACEMENT);
  const isMostlyUtf8 = broken <= count(utf8, (code) => code > LAST_ASCII) / 2;
  if (isMostlyUtf8 || startsWith(bytes, BYTE_ORDER_MARKS.utf8)) return decodeMixed(bytes);
  const declared = DECLARED_ENCODING.exec(utf8.slice(0, DECLARED_WITHIN))?.[1];
  try {
    return decodeAs(declared ?? usual, bytes);
  } catch {
    return decodeAs(usual, bytes);
  }
}

function decodeBytes(bytes: Uint8Array): string {
  if (startsWith(bytes, BYTE_ORDER_MARKS.utf32le)) return decodeUtf32(bytes, true);
  if (startsWith(bytes, BYTE_ORDER_MARKS.utf32be)) return decodeUtf32(bytes, false);
  return splitByEncoding(bytes)
    .map((stretch) =>
      stretch.encoding ? decodeAs(stretch.encoding, stretch.bytes) : decodeNarrow(stretch.bytes),
    )
    .join('');
}

function isBinary(bytes: Uint8Array): boolean {
  // A crash can leave a run of zero bytes in a log; that counts as one.
  const head = decodeBytes(bytes.subarray(0, HEAD_LENGTH)).replace(/\0+/g, '\0');
  if (head === '\0') return true;
  const controls = head.match(BINARY_CONTROL)?.length ?? 0;
  return controls > Math.max(STRAY_CONTROLS.inAnyText, head.length / STRAY_CONTROLS.oneIn);
}

/** Nothing for a binary file. */
export const decodeText = (bytes: Uint8Array) => (isBinary(bytes) ? undefined : decodeBytes(bytes));
