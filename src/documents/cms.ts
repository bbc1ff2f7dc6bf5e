// S/MIME's container (RFC 5652) begins with a sequence, the byte 0x30, and then its type's identifier.
// As in the table of formats, bytes are read as Windows-1252.

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: file signatures
export const SIGNED_DATA = /^\x30.{1,5}\x06\t\*\u2020H\u2020\xf7\r\x01\x07\x02/s;
export const ENCRYPTED_DATA = /^\x30.{1,5}\x06.\*\u2020H\u2020\xf7\r\x01(?:\x07\x03|\t\x10\x01\x17)/s;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: file signatures
