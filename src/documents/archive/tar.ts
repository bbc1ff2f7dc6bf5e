import { InputError } from '../../text/limits.ts';
import type { Budget } from '../budget.ts';
import { Damaged } from '../damage.ts';
import { type Member, PEEK_LENGTH, type Reader } from '../reader.ts';

const BLOCK = 512;
/** Far more than any system allows. An archive could otherwise give megabytes as a name. */
const LONGEST_NAME = 4096;
const LONGEST_PAX_HEADER = 65_536;
const SPACE = 0x20;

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
  sparseFile: /^S$/,
  longName: /^L$/,
  paxRecords: /^x$/,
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

const WARNINGS = {
  cutOff: 'The archive is cut off or damaged, and its last files may be missing. Download it again.',
  dataAfterEnd:
    'More data follows the archive’s end, and was not read. If it is a second archive, open that on its own.',
  badHeader: 'A header fails its checksum, so a file’s name or length may be wrong. Download it again.',
};

/** A header, with what follows it. */
interface Entry {
  name: string;
  kind: string;
  size: number;
  /** Shorter than `size` if the archive is cut off. */
  stored: Uint8Array;
  passesChecksum: boolean;
  /** Where the next header begins. */
  end: number;
}

/** What earlier entries say of the next member. */
interface Description {
  name?: string;
  isSparse?: boolean;
}

const decoder = new TextDecoder();

/** A text ends at its first zero byte. */
const textAt = (bytes: Uint8Array, start: number, length: number) =>
  decoder.decode(bytes.subarray(start, start + length)).replace(/\0.*/s, '');

function field(header: Uint8Array, name: keyof typeof FIELDS): string {
  const [start, length] = FIELDS[name];
  return textAt(header, start, length);
}

const octalField = (header: Uint8Array, name: keyof typeof FIELDS) => Number.parseInt(field(header, name), 8);

/** The sum of a header's bytes, with spaces in the checksum's own place. */
function checksumOf(header: Uint8Array): number {
  const [start, length] = FIELDS.checksum;
  return header.reduce((sum, byte, at) => sum + (at >= start && at < start + length ? SPACE : byte), 0);
}

function nameIn(header: Uint8Array): string {
  // GNU's own format, whose magic ends in a space, keeps other things in the prefix's place.
  const prefix = field(header, 'magic') === 'ustar' ? field(header, 'prefix') : '';
  return prefix ? `${prefix}/${field(header, 'name')}` : field(header, 'name');
}

function endOfSparseMap(archive: Uint8Array, headerAt: number): number {
  let end = headerAt + BLOCK;
  let goesOn = archive[headerAt + MAP_GOES_ON.inHeader];
  for (; goesOn; end += BLOCK) goesOn = archive[end + MAP_GOES_ON.inBlock];
  return end;
}

/** Nothing at the archive's end, or where there is no header. */
function entryAt(archive: Uint8Array, at: number): Entry | undefined {
  const header = archive.subarray(at, at + BLOCK);
  const size = octalField(header, 'size');
  if (!header[0] || Number.isNaN(size) || size < 0) return undefined;
  const kind = field(header, 'kind');
  const start = KINDS.sparseFile.test(kind) ? endOfSparseMap(archive, at) : at + BLOCK;
  return {
    name: nameIn(header),
    kind,
    size,
    stored: archive.subarray(start, start + size),
    passesChecksum: octalField(header, 'checksum') === checksumOf(header),
    end: start + Math.ceil(size / BLOCK) * BLOCK,
  };
}

function describe({ kind, stored }: Entry, before: Description): Description {
  if (KINDS.longName.test(kind)) return { ...before, name: textAt(stored, 0, LONGEST_NAME) };
  if (!KINDS.paxRecords.test(kind)) return before;
  const records = textAt(stored, 0, LONGEST_PAX_HEADER);
  const [, name] = PAX.sparseName.exec(records) ?? PAX.path.exec(records) ?? [];
  return { name: name?.slice(0, LONGEST_NAME), isSparse: PAX.sparse.test(records) };
}

const unreadable = (what: string) =>
  new InputError(`This is ${what}, which is neither read nor hashed. Unpack it, and open that.`);

const isCutOff = ({ stored, size }: Entry) => stored.length < size;

const memberOf = (entry: Entry, { name = entry.name, isSparse }: Description, budget: Budget): Member => ({
  name,
  size: entry.stored.length,
  peek: () => entry.stored.subarray(0, PEEK_LENGTH),
  open(meter) {
    // Its holes are left out, so these bytes are not the file's, and values on either side of one would join.
    if (isSparse || KINDS.sparseFile.test(entry.kind)) throw unreadable('a sparse file');
    if (!KINDS.file.test(entry.kind)) throw unreadable('stored in an unusual way');
    // Nothing is unpacked here, but a tar of mails may be far larger than its other members may be.
    if (!meter) {
      budget.inTar.check(entry.stored.length);
      budget.inTar.spend(entry.stored.length);
    }
    if (isCutOff(entry)) throw new Damaged('cut off', entry.stored);
    return entry.stored;
  },
});

/** POSIX ustar, with the long names of GNU tar and pax. */
export const read: Reader = async ({ bytes }, output) => {
  const members: Member[] = [];
  let description: Description = {};
  let isMemberCutOff = false;
  let hasBadHeader = false;
  let end = 0;
  for (let entry = entryAt(bytes, 0); entry; entry = entryAt(bytes, end)) {
    end = entry.end;
    if (!entry.passesChecksum) hasBadHeader = true;
    if (KINDS.description.test(entry.kind)) {
      description = describe(entry, description);
      continue;
    }
    if (!KINDS.withoutContent.test(entry.kind)) {
      members.push(memberOf(entry, description, output.budget));
      isMemberCutOff = isCutOff(entry);
    }
    description = {};
  }

  // A whole archive ends in zeros, and a member that is cut off says so itself.
  const hasEnd = bytes[end] === 0;
  if (!hasEnd && !isMemberCutOff) output.warn(WARNINGS.cutOff);
  if (hasEnd && bytes.subarray(end).some(Boolean)) output.warn(WARNINGS.dataAfterEnd);
  if (hasBadHeader) output.warn(WARNINGS.badHeader);
  await output.addArchived(members);
};
