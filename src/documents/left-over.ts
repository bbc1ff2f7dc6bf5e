import { tooMuchText } from '../text/limits.ts';
import { revealed } from '../text/reveal.ts';
import { type Part, walk } from './part.ts';

const MOST_NAMED = 3;

export const TOO_MUCH_TEXT = tooMuchText().message;

function listSome(names: string[]): string {
  const unnamed = names.length - MOST_NAMED;
  const more = unnamed > 0 ? ` and ${unnamed.toLocaleString('en')} more` : '';
  return names.slice(0, MOST_NAMED).map(revealed).join(', ') + more;
}

const MAIL_FILE_NAME = /\.(?:emlx?|msg)$/i;

export const isMailFile = (name: string, type?: string) =>
  type === 'message/rfc822' || MAIL_FILE_NAME.test(name);

export const describeLeft = (names: string[], limit: string, verdict = 'Not read') =>
  `${verdict}, being over the limit of ${limit}: ${listSome(names)}. Open what you need on its own.`;

export function countLeftOut(container: Part, files: Part[], mailFiles: Set<Part>) {
  container.leftOut ??= { mails: 0, otherFiles: 0 };
  for (const file of files) container.leftOut[file.mail || mailFiles.has(file) ? 'mails' : 'otherFiles']++;
}

/** The innermost files that have a part with too much text. */
function filesOverLimit(part: Part, file?: Part): Part[] {
  const own = part.kind === 'file' ? part : file;
  const below = part.children.flatMap((child) => filesOverLimit(child, own));
  return own && part.warnings.includes(TOO_MUCH_TEXT) ? [own, ...below] : below;
}

/** Once the text is at its limit, every later member fails alike, at any depth. One warning names them all. */
export function gatherTextOverLimit(document: Part, mailFiles: Set<Part>): Part {
  const left = document.children
    .flatMap((child) => [...walk(child)])
    .filter(({ part }) => part.warnings.includes(TOO_MUCH_TEXT));
  if (!left.length) return document;
  const paths = left.map(({ path }) => path);
  if (document.warnings.includes(TOO_MUCH_TEXT)) paths.push(`the rest of ${document.label}`);
  const files = [...new Set(document.children.flatMap((child) => filesOverLimit(child)))];
  if (files.length) countLeftOut(document, files, mailFiles);
  for (const { part } of walk(document)) {
    part.warnings = part.warnings.filter((warning) => warning !== TOO_MUCH_TEXT);
  }
  document.warnings.push(describeLeft(paths, '10 MB of text', 'Not read in full'));
  return document;
}
