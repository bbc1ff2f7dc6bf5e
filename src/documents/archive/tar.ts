import type { Member, Reader } from '../reader.ts';

const BLOCK = 512;

/** POSIX ustar, with the long names of GNU tar and pax. */
export const read: Reader = async ({ bytes }, output) => {
  const field = (start: number, length: number) =>
    new TextDecoder().decode(bytes.subarray(start, start + length)).replace(/\0.*/s, '');
  const members: Member[] = [];
  let longName: string | undefined;
  for (let header = 0; bytes[header]; ) {
    const size = Number.parseInt(field(header + 124, 12), 8);
    const start = header + BLOCK;
    if (!(size >= 0) || start + size > bytes.length) {
      output.warn('The archive is cut off, and its last files are missing. Download it again.');
      break;
    }
    const kind = field(header + 156, 1);
    const name = longName ?? field(header, 100);
    longName = undefined;
    if (kind === 'L') longName = field(start, Math.min(size, 4096));
    if (kind === 'x') longName = /\d path=(.*)/.exec(field(start, Math.min(size, 4096)))?.[1];
    if (kind === '0' || kind === '') members.push({ name, open: () => bytes.subarray(start, start + size) });
    header = start + Math.ceil(size / BLOCK) * BLOCK;
  }
  await output.addMembers(members);
};
