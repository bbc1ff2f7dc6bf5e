import { FlateErrorCode, Gunzip } from 'fflate';
import { type Meter, OverLimit } from '../budget.ts';
import { Damaged } from '../damage.ts';
import { MAILBOX_LIMITS } from '../mailbox/limits.ts';
import { fileName, type Member, type Output, type Reader } from '../reader.ts';
import { crc32 } from './crc32.ts';
import { createCollector, peekInflated, pushInSteps } from './inflate.ts';

/** A stream ends with the CRC-32 and the size of its content (RFC 1952 §2.3). */
const FIELD_LENGTH = 4;
const TRAILER_LENGTH = 2 * FIELD_LENGTH;
const LITTLE_ENDIAN = true;

/** Starting a stream takes time even if it is empty, and a file can hold a million. */
const COST_OF_A_STREAM = 250;

/** A log that is still being written ends in this. */
const FLUSH_MARK = Uint8Array.of(0, 0, 0xff, 0xff);

/** How much of its content a damaged stream may have lost. */
const LIKELY_SIZE_RATIO = 8;

const TRAILING_DATA = 'What follows the packed data is not gzip, and was not read.';

/** Where a stream begins in the file, and what has come out of it. */
interface Stream {
  start: number;
  checksum: number;
  size: number;
}

function trailerOf({ checksum, size }: Stream): Uint8Array {
  const view = new DataView(new ArrayBuffer(TRAILER_LENGTH));
  view.setUint32(0, checksum, LITTLE_ENDIAN);
  view.setUint32(FIELD_LENGTH, size, LITTLE_ENDIAN);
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

/** The size of the content, if the file is one whole stream. */
function lastField(bytes: Uint8Array): number {
  if (bytes.length < FIELD_LENGTH) return 0;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return view.getUint32(bytes.length - FIELD_LENGTH, LITTLE_ENDIAN);
}

/** A trailer's last field, or padding. The last bytes of a cut-off stream are seldom so small a number. */
const endsWithLikelySize = (bytes: Uint8Array, size: number) => lastField(bytes) < LIKELY_SIZE_RATIO * size;

/** The checksum is whole and right, and the size after it is not all there. */
function endsInsideTrailer(bytes: Uint8Array, trailer: Uint8Array): boolean {
  for (let length = FIELD_LENGTH; length < TRAILER_LENGTH; length++) {
    if (endsWith(bytes, trailer.subarray(0, length))) return true;
  }
  return false;
}

/** Every stream of the file, in a row. fflate checks none, so each is checked here when the next begins. */
function inflateStreams(packed: Uint8Array, unpacked: Meter) {
  const declared = lastField(packed);
  const content = createCollector(declared <= MAILBOX_LIMITS.mailBytes ? declared : 0);
  let stream: Stream = { start: 0, checksum: 0, size: 0 };
  let hasBadStream = false;
  let isUnfinished = false;
  const inflater = new Gunzip((chunk) => {
    unpacked.spend(chunk.length);
    content.add(chunk);
    stream.checksum = crc32(chunk, stream.checksum);
    stream.size += chunk.length;
  });
  inflater.onmember = (start) => {
    unpacked.spend(COST_OF_A_STREAM);
    if (!standsAt(packed, start - TRAILER_LENGTH, trailerOf(stream))) hasBadStream = true;
    stream = { start, checksum: 0, size: 0 };
  };
  try {
    pushInSteps(inflater, packed);
    inflater.push(new Uint8Array(), true);
  } catch (error) {
    if (error instanceof OverLimit) throw error;
    isUnfinished = error instanceof Error && 'code' in error && error.code === FlateErrorCode.UnexpectedEOF;
  }
  return { content: content.bytes(), last: stream, hasBadStream, isUnfinished };
}

function gunzip(packed: Uint8Array, unpacked: Meter, { warn }: Output): Uint8Array {
  const { content, last, hasBadStream, isUnfinished } = inflateStreams(packed, unpacked);
  if (hasBadStream) throw new Damaged('checksum', content);
  // Damage can hide a stream's end too, so where signs are mixed it counts as damaged.
  if (isUnfinished)
    throw new Damaged(endsWithLikelySize(packed, last.size) ? 'checksum' : 'cut off', content);

  const trailer = trailerOf(last);
  const trailerAt = findLast(packed, trailer, last.start);
  if (trailerAt === undefined) {
    const isCutOff = endsWith(packed, FLUSH_MARK) || endsInsideTrailer(packed, trailer);
    throw new Damaged(isCutOff ? 'cut off' : 'checksum', content);
  }
  // Tapes and pipes pad with zeros.
  if (packed.subarray(trailerAt + TRAILER_LENGTH).some(Boolean)) warn(TRAILING_DATA);
  return content;
}

export const read: Reader = ({ name, bytes }, output) => {
  const unpackedName = fileName(name)
    .replace(/\.tgz$/i, '.tar')
    .replace(/\.gz$/i, '');
  const member: Member = {
    name: unpackedName,
    peek: () => peekInflated(Gunzip, bytes),
    open: (meter = output.budget.unpacked) => gunzip(bytes, meter, output),
  };
  return output.addArchived([member]);
};
