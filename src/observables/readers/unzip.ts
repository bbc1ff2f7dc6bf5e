import { Unzip, UnzipInflate } from 'fflate';
import { InputError, MAX_FILE_BYTES } from '../limits.ts';
import { decodeText } from './decode.ts';

/** Deflate grows a thousandfold at most, so this bounds how far past the limit one step can go. */
const STEP = 8192;

/** The wanted parts of a ZIP archive as text. Bytes are counted as they come out, since headers can lie. */
export function unzipText(bytes: Uint8Array, wanted: RegExp): Map<string, string> {
  const parts = new Map<string, string>();
  let unpacked = 0;
  let unfinished = 0;
  const archive = new Unzip((file) => {
    if (!wanted.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    unfinished++;
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      unpacked += chunk.length;
      if (unpacked > MAX_FILE_BYTES) {
        throw new InputError(
          'Unpacked, this is over the limit of 25 MB a file (and 10 MB of text a run). Save a part of it.',
        );
      }
      chunks.push(chunk);
      if (!final) return;
      unfinished--;
      parts.set(file.name, decodeText(concat(chunks)));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += STEP) {
    archive.push(bytes.subarray(start, start + STEP), start + STEP >= bytes.length);
  }
  if (unfinished) throw new Error('The archive is cut off.');
  return parts;
}

function concat(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
