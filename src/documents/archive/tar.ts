import { InputError } from '../../text/limits.ts';
import { Damaged } from '../damage.ts';
import type { Member, Reader } from '../reader.ts';

const BLOCK = 512;
const LONGEST_NAME = 4096;
const LONGEST_PAX_HEADER = 65_536;

/** Where each field of a header begins, and its length. */
const FIELDS = {
  name: [0, 100],
  size: [124, 12],
  checksum: [148, 8],
  kind: [156, 1],
  magic: [257, 6],
  prefix: [345, 155],
} as const;

/** GNU's sparse map may go on in further blocks. These bytes say so, in the header and in such a block. */
const MAP_GOES_ON = { inHeader: 482, inBlock: 504 };

const KINDS = {
  file: /^[07]?$/,
  /** Links, devices, folders, pipes and labels. */
  withoutContent: /^[1-6DV]$/,
  /** These describe the next member, or the archive. */
  description: /^[LKxXg]$/,
};

const PAX = {
  path: /^\d+ path=(.*)/m,
  sparseName: /^\d+ GNU\.sparse\.name=(.*)/m,
  sparse: /^\d+ GNU\.sparse\./m,
};

const unreadable = (what: string) =>
  new InputError(`This is ${what}, which is neither read nor hashed. Unpack it, and open that.`);

function contentOf(kind: string, isSparse: boolean, stored: Uint8Array, size: number): Uint8Array {
  // Its holes are left out, so these bytes are not the file's, and values on either side of one would join.
  if (isSparse) throw unreadable('a sparse file');
  if (!KINDS.file.test(kind)) throw unreadable('stored in an unusual way');
  if (stored.length < size) throw new Damaged('cut off', stored);
  return stored;
}

/** The sum of a header's bytes, with spaces in the checksum's own place. */
function checksumOf(header: Uint8Array): number {
  const [start, length] = FIELDS.checksum;
  return header.reduce((sum, byte, at) => sum + (at >= start && at < start + length ? 32 : byte), 0);
}

/** POSIX ustar, with the long names of GNU tar and pax. */
export const read: Reader = async ({ bytes }, output) => {
  const decoder = new TextDecoder();
  const textAt = (start: number, length: number) =>
    decoder.decode(bytes.subarray(start, start + length)).replace(/\0.*/s, '');
  const members: Member[] = [];
  let next: { name?: string; isSparse?: boolean } = {};
  let header = 0;
  const field = (name: keyof typeof FIELDS) => textAt(header + FIELDS[name][0], FIELDS[name][1]);

  function nameInHeader(): string {
    // GNU's own format, whose magic ends in a space, keeps other things in the prefix's place.
    const prefix = field('magic') === 'ustar' ? field('prefix') : '';
    return prefix ? `${prefix}/${field('name')}` : field('name');
  }

  function endOfHeader(): number {
    let end = header + BLOCK;
    let goesOn = field('kind') === 'S' && bytes[header + MAP_GOES_ON.inHeader];
    for (; goesOn; end += BLOCK) goesOn = bytes[end + MAP_GOES_ON.inBlock];
    return end;
  }

  let isEndNamed = false;
  let hasBadHeader = false;
  while (bytes[header]) {
    const size = Number.parseInt(field('size'), 8);
    if (!(size >= 0)) break;
    hasBadHeader ||=
      Number.parseInt(field('checksum'), 8) !== checksumOf(bytes.subarray(header, header + BLOCK));
    const kind = field('kind');
    const start = endOfHeader();
    if (kind === 'L') next.name = textAt(start, Math.min(size, LONGEST_NAME));
    if (kind === 'x') {
      const records = textAt(start, Math.min(size, LONGEST_PAX_HEADER));
      const name = (PAX.sparseName.exec(records) ?? PAX.path.exec(records))?.[1];
      next = { name: name?.slice(0, LONGEST_NAME), isSparse: PAX.sparse.test(records) };
    }
    if (!KINDS.description.test(kind)) {
      const { name = nameInHeader(), isSparse } = next;
      next = {};
      if (!KINDS.withoutContent.test(kind)) {
        const stored = bytes.subarray(start, start + size);
        members.push({ name, open: () => contentOf(kind, isSparse || kind === 'S', stored, size) });
        isEndNamed = stored.length < size;
      }
    }
    header = start + Math.ceil(size / BLOCK) * BLOCK;
  }
  // A whole archive ends in zeros.
  if (bytes[header] !== 0 && !isEndNamed) {
    output.warn('The archive is cut off or damaged, and its last files may be missing. Download it again.');
  }
  if (bytes[header] === 0 && bytes.subarray(header).some(Boolean)) {
    output.warn(
      'More data follows the archive’s end, and was not read. If it is a second archive, open that on its own.',
    );
  }
  if (hasBadHeader)
    output.warn('A header fails its checksum, so a file’s name or length may be wrong. Download it again.');
  await output.addMembers(members);
};
