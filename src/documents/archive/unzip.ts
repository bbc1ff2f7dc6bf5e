import {
  configure,
  ERR_INVALID_PASSWORD,
  ERR_INVALID_UNCOMPRESSED_SIZE,
  type FileEntry,
  Uint8ArrayReader,
  ZipReader,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import { Inflate } from 'fflate';
import { InputError } from '../../text/limits.ts';
import type { Meter } from '../budget.ts';
import { Damaged } from '../damage.ts';
import { addTrait } from '../part.ts';
import { type Member, type Output, PEEK_LENGTH } from '../reader.ts';
import { crc32 } from './crc32.ts';
import { createCollector, peekInflated, pushInSteps } from './inflate.ts';

export interface ZipMember extends Member {
  /** Hands its bytes over as they come out. It throws `Damaged` afterwards, if they fail their check. */
  stream(meter: Meter, onChunk: (chunk: Uint8Array) => void): Promise<void>;
}

const METHODS = { stored: 0, deflate: 8, deflate64: 9 };

/** A member's data follows its local header, its name and its extra field (APPNOTE §4.3.7). */
const LOCAL_HEADER = { length: 30, nameLengthAt: 26, extraLengthAt: 28 };

/** This version of WinZip's AES has no CRC; the library checks its authentication code. */
const AES_WITHOUT_CRC = 2;

/** Deflate64 can grow thirty thousandfold, so it is fed in small steps. */
const CHUNK_SIZES = { usual: 65_536, deflate64: 512 };

/** The library stops at a member's declared size, and drops the excess uncounted. */
const COST_OF_AN_EXCESS = 1_000_000;

/** Samples of malware are passed around under this password, so that no scanner removes them. */
const SAMPLE_PASSWORD = 'infected';
const UNLOCKED = `opened with the password “${SAMPLE_PASSWORD}”`;

/** Unless the password was refused outright, damage looks the same. */
function stillLocked(isRefused: boolean): InputError {
  const otherCause = isRefused ? '' : ', or it is damaged';
  return new InputError(
    `This is locked with a password, and “${SAMPLE_PASSWORD}” does not open it${otherCause}, so it was neither read nor hashed. Unpack it, and open that.`,
  );
}

/**
 * Plain Deflate is left to fflate: the library's inflater trusts the declared size, and drops what it
 * holds when it meets damage. For that reason the CRC is checked outside it, too.
 */
async function decode(entry: FileEntry, onChunk: (chunk: Uint8Array) => void) {
  const inflater = entry.compressionMethod === METHODS.deflate ? new Inflate(onChunk) : undefined;
  const isDeflate64 = entry.compressionMethod === METHODS.deflate64;
  const chunkSize = isDeflate64 ? CHUNK_SIZES.deflate64 : CHUNK_SIZES.usual;
  // This runs in a worker already. The library's own code needs no wasm, and is the same in every browser.
  configure({ useWebWorkers: false, useCompressionStream: false, chunkSize });
  const sink = new WritableStream<Uint8Array>({
    write: (chunk) => (inflater ? pushInSteps(inflater, chunk) : onChunk(chunk)),
  });
  await entry.getData(sink, {
    password: SAMPLE_PASSWORD,
    checkCrc32: false,
    passThrough: isDeflate64 ? false : 'compressed',
  });
}

async function stream(entry: FileEntry, meter: Meter, onChunk: (chunk: Uint8Array) => void) {
  if (!Object.values(METHODS).includes(entry.compressionMethod)) {
    throw new InputError(
      'This is packed in a way that is not read, nor was it hashed. Unpack it, and open that.',
    );
  }
  meter.check(entry.uncompressedSize);
  let size = 0;
  let checksum = 0;
  let isDecoded = true;
  let isRefused = false;
  try {
    await decode(entry, (chunk) => {
      meter.spend(chunk.length);
      size += chunk.length;
      checksum = crc32(chunk, checksum);
      onChunk(chunk);
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = error instanceof Error ? error.message : undefined;
    if (cause === ERR_INVALID_UNCOMPRESSED_SIZE) meter.spend(COST_OF_AN_EXCESS);
    isDecoded = false;
    isRefused = cause === ERR_INVALID_PASSWORD;
  }
  const isWhole = isDecoded && size === entry.uncompressedSize;
  const hasCrc = entry.extraFieldAES?.vendorVersion !== AES_WITHOUT_CRC;
  if (isWhole && (!hasCrc || checksum === entry.crc32)) return;
  // A wrong password can pass its one-byte check, but what it gives will not inflate to the right size.
  const isPasswordRight = isWhole && entry.compressionMethod !== METHODS.stored;
  throw entry.encrypted && !isPasswordRight ? stillLocked(isRefused) : new Damaged('checksum');
}

/** The library would take as long for this as for a whole mail. */
function peek(entry: FileEntry, archive: Uint8Array): Uint8Array | undefined {
  if (entry.encrypted) return undefined;
  const fieldAt = (at: number) =>
    (archive[entry.offset + at] ?? 0) + 256 * (archive[entry.offset + at + 1] ?? 0);
  const { length, nameLengthAt, extraLengthAt } = LOCAL_HEADER;
  const start = entry.offset + length + fieldAt(nameLengthAt) + fieldAt(extraLengthAt);
  const packed = archive.subarray(start, start + entry.compressedSize);
  if (entry.compressionMethod === METHODS.stored) return packed.subarray(0, PEEK_LENGTH);
  return entry.compressionMethod === METHODS.deflate ? peekInflated(Inflate, packed) : undefined;
}

function memberOf(entry: FileEntry, name: string, archive: Uint8Array, { budget, part }: Output): ZipMember {
  if (entry.encrypted) addTrait(part, 'locked');
  const member: ZipMember = {
    name,
    size: entry.uncompressedSize,
    peek: () => peek(entry, archive),
    note: entry.encrypted ? `Its file was ${UNLOCKED}` : undefined,
    async stream(meter, onChunk) {
      await stream(entry, meter, onChunk);
      if (entry.encrypted) part.note = UNLOCKED;
    },
    async open(meter = budget.unpacked) {
      const content = createCollector(entry.uncompressedSize);
      try {
        await member.stream(meter, content.add);
      } catch (error) {
        throw error instanceof Damaged ? new Damaged(error.fault, content.bytes()) : error;
      }
      return content.bytes();
    },
  };
  return member;
}

/** The files of a ZIP archive, from its central directory. */
export async function listZip(bytes: Uint8Array, output: Output): Promise<ZipMember[]> {
  // Nothing is written to a disk, so no name is unsafe.
  const archive = new ZipReader(new Uint8ArrayReader(bytes), { strictness: 'tolerant' });
  const members: ZipMember[] = [];
  for await (const entry of archive.getEntriesGenerator()) {
    if (!output.budget.countZipEntry()) {
      output.warn('Its last files were not even listed: it is over the limit of 20,000 entries. Split it.');
      break;
    }
    const name = entry.filename.replaceAll('\\', '/');
    // The name decides: a file whose attributes call it a folder would otherwise be passed over in silence.
    const isFolder = name.endsWith('/') || (entry.directory && !entry.compressedSize);
    if (!isFolder) members.push(memberOf(entry as FileEntry, name, bytes, output));
  }
  return members;
}
