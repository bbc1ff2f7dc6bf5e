const RUN_OF_ESCAPES = /(?:%[\da-f]{2}){1,1000}/gi;
const ASCII_ESCAPE = /%[0-7]./g;

/** Run by run, so that one bad sequence does not cost the rest. */
export function percentDecode(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(RUN_OF_ESCAPES, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run.replace(ASCII_ESCAPE, decodeURIComponent);
    }
  });
}

const BEYOND_STANDARD_ALPHABET = /[=\s_-]/;
const inStandardAlphabet = (encoded: string) =>
  BEYOND_STANDARD_ALPHABET.test(encoded)
    ? encoded.replace(/[=\s]/g, '').replaceAll('-', '+').replaceAll('_', '/')
    : encoded;

/** One character a byte. */
export function base64Binary(encoded: string): string | undefined {
  const standard = inStandardAlphabet(encoded);
  // No base64 has such a length. One word in four does, and an exception is slow.
  if (standard.length % 4 === 1) return undefined;
  try {
    return atob(standard);
  } catch {
    return undefined;
  }
}

function bytesOf(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** Either alphabet, with or without padding. */
export function base64Bytes(encoded: string): Uint8Array | undefined {
  const binary = base64Binary(encoded);
  return binary === undefined ? undefined : bytesOf(binary);
}

const NOT_TEXT = /(?![\t\r\n])[\p{Cc}\ufffd]/u;
/** A control character, a first byte with no second, or a second with no first. Random bytes soon have one. */
const NOT_UTF8_TEXT = /[^\t\r\n -~\x80-\xf4]|[\xc0-\xf4][^\x80-\xbf]|[ -~][\x80-\xbf]/;
/** By its byte order mark, or the zero after an ASCII letter. */
const UTF16 = /^(?:.\0|\xff\xfe)/s;

/** Nothing unless the bytes are text: UTF-8, or the UTF-16 of PowerShell's `-enc`. */
export function base64Text(encoded: string): string | undefined {
  const binary = base64Binary(encoded);
  if (binary === undefined) return undefined;
  const isUtf16 = UTF16.test(binary);
  if (!isUtf16 && NOT_UTF8_TEXT.test(binary)) return undefined;
  const text = new TextDecoder(isUtf16 ? 'utf-16le' : 'utf-8').decode(bytesOf(binary));
  return NOT_TEXT.test(text) ? undefined : text;
}
