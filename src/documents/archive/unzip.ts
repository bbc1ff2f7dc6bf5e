import { Inflate } from 'fflate';
import { InputError } from '../../observables/limits.ts';
import type { Budget } from '../budget.ts';
import { loadReader, type Member } from '../reader.ts';
import { inflate } from './inflate.ts';

const END_OF_DIRECTORY = 0x06054b50;
const END_OF_DIRECTORY_64 = 0x06064b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** The real value is in a Zip64 field. */
const ELSEWHERE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

/**
 * The files of a ZIP archive, from its central directory (PKWARE's APPNOTE §4.3). fflate's own listing
 * does not tell a locked member from a damaged one, and trusts the sizes that an archive declares.
 */
export function listZip(bytes: Uint8Array, budget: Budget): Member[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const u64 = (at: number) => Number(view.getBigUint64(at, true));

  /** Reading past the start throws, which is right for an archive with no directory. */
  function findLast(signature: number): number {
    let at = bytes.length - 22;
    while (u32(at) !== signature) at--;
    return at;
  }

  function widen(fields: number[], extra: number, extraEnd: number): number[] {
    let at = extra;
    while (at + 4 <= extraEnd && u16(at) !== 1) at += 4 + u16(at + 2);
    let next = at - 4;
    return fields.map((field) => {
      if (field !== ELSEWHERE) return field;
      next += 8;
      return u64(next);
    });
  }

  function open(entry: number, extra: number): Uint8Array {
    const method = u16(entry + 10);
    if (method !== STORED && method !== DEFLATED) {
      throw new InputError(
        'This is packed in a way that is not read, nor was it hashed. Unpack it, and open that.',
      );
    }
    const declared = [u32(entry + 24), u32(entry + 20), u32(entry + 42)];
    const [size = 0, packedSize = 0, header = 0] = widen(declared, extra, extra + u16(entry + 30));
    budget.checkUnpacked(size);
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const packed = bytes.subarray(start, start + packedSize);
    if (method === STORED) budget.spendUnpacked(packed.length);
    const content = method === STORED ? packed : inflate(Inflate, packed, budget);
    // The hash of a part of a file would be a wrong one.
    if (content.length !== size) throw new Error('The member is cut off.');
    return content;
  }

  let unlock: ((number: number) => Promise<Uint8Array>) | undefined;
  async function openLocked(number: number) {
    unlock ??= (await loadReader(import('./locked.ts'))).createUnlocker(bytes, budget);
    return unlock(number);
  }

  const members: Member[] = [];
  const directory = u32(findLast(END_OF_DIRECTORY) + 16);
  let at = directory === ELSEWHERE ? u64(findLast(END_OF_DIRECTORY_64) + 48) : directory;
  for (let number = 0; u32(at) === DIRECTORY_ENTRY; number++) {
    const entry = at;
    const extra = entry + 46 + u16(entry + 28);
    const name = new TextDecoder().decode(bytes.subarray(entry + 46, extra)).replaceAll('\\', '/');
    const isLocked = u16(entry + 8) & 1;
    if (!name.endsWith('/'))
      members.push({ name, open: () => (isLocked ? openLocked(number) : open(entry, extra)) });
    at = extra + u16(entry + 30) + u16(entry + 32);
  }
  if (u32(at) !== END_OF_DIRECTORY && u32(at) !== END_OF_DIRECTORY_64)
    throw new Error('The directory is damaged.');
  return members;
}
