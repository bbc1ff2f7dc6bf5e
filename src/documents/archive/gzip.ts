import { FlateErrorCode, Gunzip } from 'fflate';
import { OverLimit } from '../budget.ts';
import { Damaged } from '../damage.ts';
import type { Output, Reader } from '../reader.ts';
import { crc32 } from './crc32.ts';
import { joinChunks, pushInSteps } from './inflate.ts';

/** A stream ends with the CRC-32 and the size of its content (RFC 1952 §2.3). */
const TRAILER_LENGTH = 8;

/** Starting a stream takes time even if it is empty, and a file can hold a million. */
const COST_OF_A_STREAM = 250;

/** A log that is still being written ends in this. */
const FLUSH_MARK = Uint8Array.of(0, 0, 0xff, 0xff);

/** How much of its content a damaged stream may have lost. */
const LIKELY_SIZE_RATIO = 8;

const TRAILING_DATA = 'What follows the packed data is not gzip, and was not read.';

function trailerOf(checksum: number, size: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(TRAILER_LENGTH));
  view.setUint32(0, checksum, true);
  view.setUint32(4, size, true);
  return new Uint8Array(view.buffer);
}

const standsAt = (bytes: Uint8Array, at: number, wanted: Uint8Array) =>
  wanted.every((byte, index) => bytes[at + index] === byte);

/** fflate does not say where the last stream ends, so its trailer is searched for. */
function findLast(bytes: Uint8Array, wanted: Uint8Array, from: number): number | undefined {
  for (let at = bytes.length - wanted.length; at >= from; at--) {
    if (bytes[at] === wanted[0] && standsAt(bytes, at, wanted)) return at;
  }
}

const endsWith = (bytes: Uint8Array, end: Uint8Array) => standsAt(bytes, bytes.length - end.length, end);

/** A trailer's last field, or padding. The last bytes of a cut-off stream are seldom so small a number. */
function endsWithLikelySize(bytes: Uint8Array, size: number): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return bytes.length >= TRAILER_LENGTH && view.getUint32(bytes.length - 4, true) < LIKELY_SIZE_RATIO * size;
}

/** For a stream with no right trailer. Damage can hide its end too, so where signs are mixed it counts as damaged. */
function isCutOff(packed: Uint8Array, trailer: Uint8Array, size: number, isUnfinished: boolean): boolean {
  if (isUnfinished) return !endsWithLikelySize(packed, size);
  const cutTrailers = [4, 5, 6, 7].map((length) => trailer.subarray(0, length));
  return [FLUSH_MARK, ...cutTrailers].some((end) => endsWith(packed, end));
}

/** Every stream of the file, in a row. fflate inflates them, and checks none. */
function gunzip(packed: Uint8Array, { budget, warn }: Output): Uint8Array {
  const chunks: Uint8Array[] = [];
  let stream = { start: 0, checksum: 0, size: 0 };
  let failsCheck = false;
  let isUnfinished = false;
  const inflater = new Gunzip((chunk) => {
    budget.unpacked.spend(chunk.length);
    chunks.push(chunk);
    stream.checksum = crc32(chunk, stream.checksum);
    stream.size += chunk.length;
  });
  inflater.onmember = (start) => {
    budget.unpacked.spend(COST_OF_A_STREAM);
    failsCheck ||= !standsAt(packed, start - TRAILER_LENGTH, trailerOf(stream.checksum, stream.size));
    stream = { start, checksum: 0, size: 0 };
  };
  try {
    pushInSteps(inflater, packed);
    inflater.push(new Uint8Array(), true);
  } catch (error) {
    if (error instanceof OverLimit) throw error;
    isUnfinished = error instanceof Error && 'code' in error && error.code === FlateErrorCode.UnexpectedEOF;
  }

  const content = joinChunks(chunks);
  const trailer = trailerOf(stream.checksum, stream.size);
  if (failsCheck) throw new Damaged('checksum', content);
  const end = isUnfinished ? undefined : findLast(packed, trailer, stream.start);
  if (end === undefined) {
    throw new Damaged(isCutOff(packed, trailer, stream.size, isUnfinished) ? 'cut off' : 'checksum', content);
  }
  // Tapes and pipes pad with zeros.
  if (packed.subarray(end + TRAILER_LENGTH).some(Boolean)) warn(TRAILING_DATA);
  return content;
}

export const read: Reader = ({ name, bytes }, output) => {
  const inner = name
    .replace(/^.*\//, '')
    .replace(/\.tgz$/i, '.tar')
    .replace(/\.gz$/i, '');
  return output.addMembers([{ name: inner, open: () => gunzip(bytes, output) }]);
};
