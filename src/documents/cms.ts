// S/MIME's container (RFC 5652) begins with a sequence, the byte 0x30, and then its type's identifier.
// As in the table of formats, bytes are read as Windows-1252.

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: file signatures
/** 1.2.840.113549.1.7.2 */
export const SIGNED_DATA = /^\x30.{1,5}\x06\t\*\u2020H\u2020\xf7\r\x01\x07\x02/s;
/** 1.2.840.113549.1.7.3 (enveloped), or 1.2.840.113549.1.9.16.1.23 (enveloped and authenticated, RFC 5083). */
export const ENCRYPTED_DATA = /^\x30.{1,5}\x06.\*\u2020H\u2020\xf7\r\x01(?:\x07\x03|\t\x10\x01\x17)/s;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: file signatures
