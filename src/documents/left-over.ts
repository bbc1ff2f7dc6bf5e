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

export const describeLeft = (names: string[], limit: string, verdict = 'Not read') =>
  `${verdict}, being over the limit of ${limit}: ${listSome(names)}. Open what you need on its own.`;

/** Once the text is at its limit, every later member fails alike, at any depth. One warning names them all. */
export function gatherTextOverLimit(document: Part): Part {
  const left = document.children
    .flatMap((child) => [...walk(child)])
    .filter(({ part }) => part.warnings.includes(TOO_MUCH_TEXT));
  if (!left.length) return document;
  const places = left.map(({ place }) => place);
  if (document.warnings.includes(TOO_MUCH_TEXT)) places.push(`the rest of ${document.label}`);
  for (const { part } of walk(document)) {
    part.warnings = part.warnings.filter((warning) => warning !== TOO_MUCH_TEXT);
  }
  document.warnings.push(describeLeft(places, '10 MB of text', 'Not read in full'));
  return document;
}
