import { decodeAs } from '../text-files/decode.ts';

/** One character a byte, so that places in the text are places in the bytes, and every part keeps its charset. */
export const toByteText = (bytes: Uint8Array) => decodeAs('windows-1252', bytes);

export function fromByteText(text: string): Uint8Array {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const byteOf = new Map([...toByteText(everyByte)].map((character, byte) => [character, byte]));
  return new Uint8Array(text.length).map((_, at) => byteOf.get(text.charAt(at)) ?? 0);
}
