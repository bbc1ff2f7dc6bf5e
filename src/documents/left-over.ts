import { tooMuchText } from '../text/limits.ts';
import { revealed } from '../text/reveal.ts';
import { OverLimit } from './budget.ts';
import { isMailFile } from './mail-files.ts';
import { emptyPart, type LeftOut, type Part, somePart, walk } from './part.ts';

const MOST_NAMED = 3;

export const TOO_MUCH_TEXT = tooMuchText().message;

/** The user stopped the reading of a mailbox. */
export class Cancelled extends Error {}

/** What kept a file from being read. */
export type Obstacle = OverLimit | Cancelled;

export const isObstacle = (error: unknown): error is Obstacle =>
  error instanceof OverLimit || error instanceof Cancelled;

function listSome(names: string[], unlisted = 0): string {
  const unnamed = Math.max(names.length - MOST_NAMED, 0) + unlisted;
  const more = unnamed > 0 ? ` and ${unnamed.toLocaleString('en')} more` : '';
  return names.slice(0, MOST_NAMED).map(revealed).join(', ') + more;
}

const describeLeft = (list: string, limit: string, verdict = 'Not read') =>
  `${verdict}, being over the limit of ${limit}: ${list}. Open what you need on its own.`;

function countLeftOut(container: Part, files: Part[], mailFiles: Set<Part>): LeftOut {
  container.leftOut ??= { mails: 0, otherFiles: 0 };
  for (const file of files) {
    const isMail = file.mail || mailFiles.has(file) || isMailFile(file.label);
    container.leftOut[isMail ? 'mails' : 'otherFiles']++;
  }
  return container.leftOut;
}

/** One warning for each obstacle. `unlisted` mails came after all of these, and met the last one. */
export function nameLeftOut(container: Part, left: Map<Part, Obstacle>, mailFiles: Set<Part>, unlisted = 0) {
  const groups = new Map<string, { obstacle: Obstacle; files: Part[] }>();
  for (const [file, obstacle] of left) {
    const group = groups.get(obstacle.message) ?? { obstacle, files: [] };
    group.files.push(file);
    groups.set(obstacle.message, group);
  }
  const last = [...groups.values()].at(-1);
  for (const group of groups.values()) {
    const { obstacle, files } = group;
    const more = group === last ? unlisted : 0;
    const labels = files.map(({ label }) => label);
    const list = listSome(labels, more);
    const leftOut = countLeftOut(container, files, mailFiles);
    leftOut.mails += more;
    if (obstacle instanceof Cancelled) {
      leftOut.isCancelled = true;
      container.warnings.push(
        `Not read, since reading was cancelled: ${list}. Open the file again to read all of it.`,
      );
    } else container.warnings.push(describeLeft(list, obstacle.message));
  }
}

/** In place of a mail that the user opened, and for which the case has no room. */
export const mailLeftOut = (name: string, limit: string): Part => ({
  ...emptyPart(name, 'file'),
  warnings: [
    `Not read, being over the limit of ${limit} at a time. Open what is left once this case is done.`,
  ],
  leftOut: { mails: 1, otherFiles: 0 },
});

/** The innermost files that have a part with too much text. */
function filesOverLimit(part: Part, file?: Part): Part[] {
  const own = part.kind === 'file' ? part : file;
  const below = part.children.flatMap((child) => filesOverLimit(child, own));
  return own && part.warnings.includes(TOO_MUCH_TEXT) ? [own, ...below] : below;
}

/** Once the text is at its limit, every later member fails alike, at any depth. One warning names them all. */
export function gatherTextOverLimit(document: Part, mailFiles: Set<Part>): Part {
  const isOver = ({ warnings }: Part) => warnings.includes(TOO_MUCH_TEXT);
  const left = document.children
    .filter((child) => somePart(child, isOver))
    .flatMap((child) => [...walk(child)])
    .filter(({ part }) => isOver(part));
  if (!left.length) return document;
  const paths = left.map(({ path }) => path);
  if (document.warnings.includes(TOO_MUCH_TEXT)) paths.push(`the rest of ${document.label}`);
  const files = [...new Set(document.children.flatMap((child) => filesOverLimit(child)))];
  if (files.length) countLeftOut(document, files, mailFiles);
  for (const { part } of walk(document)) {
    part.warnings = part.warnings.filter((warning) => warning !== TOO_MUCH_TEXT);
  }
  document.warnings.push(describeLeft(listSome(paths), '10 MB of text', 'Not read in full'));
  return document;
}
