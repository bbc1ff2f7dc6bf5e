import { type Property, Reader } from '@kenjiuno/msgreader/lib/Reader.js';

/** The steps of the library's reader that a damaged file can send round in circles. */
interface Steps {
  getNextBlockInner(...args: unknown[]): number;
  getBlockAt(...args: unknown[]): Int32Array;
  createPropertyHierarchy(entries: Property[], parent: Property): void;
}

const NO_ENTRY = -1;
const ROOT_ENTRY = 0;
/** Small streams count twice: on their own, and in the root's stream that holds them. */
const MOST_CLAIMS_PER_BYTE = 2;

/** Every entry of a tree has one parent, and the root none. */
function checkTree(entries: Property[], fileSize: number) {
  const links = entries.flatMap((entry) => [entry.previousProperty, entry.nextProperty, entry.childProperty]);
  const targets = links.filter((index) => index !== NO_ENTRY);
  const isTree = !targets.includes(ROOT_ENTRY) && new Set(targets).size === targets.length;
  const claimed = entries.reduce((sum, { sizeBlock }) => sum + Math.abs(sizeBlock), 0);
  if (!isTree || claimed > MOST_CLAIMS_PER_BYTE * fileSize)
    throw new Error('The container’s directory is damaged.');
}

/** The library's reader of the container under .msg and old Office files (MS-CFB), made to end on any input. */
export function boundedReader(bytes: Uint8Array): Reader {
  const reader = new Reader(new DataView(new Uint8Array(bytes).buffer));
  const steps = reader as unknown as Steps;
  // A block has 64 bytes at least, and is visited a few times at most.
  let stepsLeft = bytes.length;
  function counted<Result>(step: (...args: unknown[]) => Result) {
    return (...args: unknown[]) => {
      if (stepsLeft-- < 0) throw new Error('The container’s blocks form a loop.');
      return step.apply(reader, args);
    };
  }
  steps.getNextBlockInner = counted(steps.getNextBlockInner);
  steps.getBlockAt = counted(steps.getBlockAt);
  const buildTree = steps.createPropertyHierarchy.bind(reader);
  steps.createPropertyHierarchy = (entries, parent) => {
    if (parent === entries[ROOT_ENTRY]) checkTree(entries, bytes.length);
    buildTree(entries, parent);
  };
  return reader;
}

/** The names at the container's top, which tell what it is; none if it is damaged. */
export function topNames(bytes: Uint8Array): string[] {
  try {
    const reader = boundedReader(bytes);
    reader.parse();
    const root = reader.rootFolder();
    return [...root.fileNames(), ...root.subFolders().map(({ name }) => name)];
  } catch {
    return [];
  }
}
