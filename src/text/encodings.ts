const RUN_OF_ESCAPES = /(?:%[\da-f]{2}){1,1000}/gi;
const ASCII_ESCAPE = /%[0-7]./g;

/** Run by run, so that one bad sequence does not cost the rest. */
export function percentDecode(text: string): string {
  return text.replace(RUN_OF_ESCAPES, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run.replace(ASCII_ESCAPE, decodeURIComponent);
    }
  });
}

/** Either alphabet, with or without padding. */
export function base64Bytes(encoded: string): Uint8Array | undefined {
  try {
    const binary = atob(encoded.replace(/[=\s]/g, '').replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = new Uint8Array(binary.length);
    for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
    return bytes;
  } catch {
    return undefined;
  }
}

const NOT_TEXT = /(?![\t\r\n])[\p{Cc}\ufffd]/u;

/** By its byte order mark, or the zero after an ASCII letter. */
const isUtf16 = ([first, second]: Uint8Array) => second === 0 || (first === 0xff && second === 0xfe);

/** Nothing unless the bytes are text: UTF-8, or the UTF-16 of PowerShell's `-enc`. */
export function base64Text(encoded: string): string | undefined {
  const bytes = base64Bytes(encoded);
  if (!bytes) return undefined;
  const text = new TextDecoder(isUtf16(bytes) ? 'utf-16le' : 'utf-8').decode(bytes);
  return NOT_TEXT.test(text) ? undefined : text;
}
