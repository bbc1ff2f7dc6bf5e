import { configure, type Entry, Uint8ArrayReader, ZipReader } from '@zip.js/zip.js/lib/zip-core-native.js';
import { InputError } from '../../observables/limits.ts';
import { type Budget, OverLimit } from '../budget.ts';
import { joinChunks, PACKED_A_STEP } from './inflate.ts';

/** Samples of malware are passed around under this password, so that no scanner removes them. */
const SAMPLE_PASSWORD = 'infected';

// This runs in a worker already. The library's own inflater is the same in every browser.
configure({ useWebWorkers: false, useCompressionStream: false, chunkSize: PACKED_A_STEP });

const stillLocked = () =>
  new InputError(
    `This is locked with a password, and “${SAMPLE_PASSWORD}” does not open it, so it was neither read nor hashed. Unpack it, and open that.`,
  );

/** Opens the locked members of a ZIP archive, by their number in its directory. */
export function createUnlocker(bytes: Uint8Array, budget: Budget) {
  const archive = new ZipReader(new Uint8ArrayReader(bytes), { strictness: 'tolerant' });
  // Listed only as far as needed: an archive can have half a million.
  const unlisted = archive.getEntriesGenerator();
  const entries: Entry[] = [];

  async function unpack(number: number): Promise<Uint8Array> {
    while (entries.length <= number) {
      const { value, done } = await unlisted.next();
      if (done) break;
      entries.push(value);
    }
    const entry = entries[number];
    if (!entry || entry.directory) throw stillLocked();
    budget.checkUnpacked(entry.uncompressedSize);
    const chunks: Uint8Array[] = [];
    const sink = new WritableStream<Uint8Array>({
      write(chunk) {
        budget.spendUnpacked(chunk.length);
        chunks.push(chunk);
      },
    });
    await entry.getData(sink, { password: SAMPLE_PASSWORD, checkCrc32: true });
    return joinChunks(chunks);
  }

  // A wrong password can pass its one-byte check, and then looks like damage.
  return (number: number) =>
    unpack(number).catch((error) => {
      throw error instanceof OverLimit ? error : stillLocked();
    });
}
