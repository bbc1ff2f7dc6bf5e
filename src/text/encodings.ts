/** Run by run, so that one bad sequence does not cost the rest. */
export function percentDecode(text: string): string {
  return text.replace(/(?:%[\da-f]{2}){1,1000}/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run.replace(/%[0-7]./g, decodeURIComponent);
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

/** Nothing unless the bytes are text: UTF-8, or the UTF-16 of PowerShell's `-enc`. */
export function base64Text(encoded: string): string | undefined {
  const bytes = base64Bytes(encoded);
  if (!bytes) return undefined;
  const isWide = bytes[1] === 0 || (bytes[0] === 0xff && bytes[1] === 0xfe);
  const text = new TextDecoder(isWide ? 'utf-16le' : 'utf-8').decode(bytes);
  return NOT_TEXT.test(text) ? undefined : text;
}
