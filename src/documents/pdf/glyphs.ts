import type { TextItem } from './layout.ts';

const SOFT_HYPHEN = '\u00ad';
/** Spaces and formatting characters: what pdf.js may drop, add or change. */
const UNSEEN = /[\s\p{Cf}]/gu;
const SEEN_RUN = /[^\s\p{Cf}]+/gu;
const SIGN_WITH_UNSEEN = /([^\s\p{Cf}])([\s\p{Cf}]*)/gu;
const SIGN_WITH_SPACES = /(\S)\s*/gu;
const FOREIGN_LETTERS = /[^\s\p{ASCII}]+/gu;
const HAIR_SPACED_DOT = /\u200a\./;
const SPACED_DOT = /(?<=\w) \. ?(?=\w)/g;

/** More words, or shorter ones, are prose whose spaces were not drawn. */
const MOST_CELLS = 3;
const SHORTEST_CELL = 5;

/** In glyphs. It keeps the time linear. */
const FARTHEST_REACH = 20_000;

/** How far ahead an item's glyphs are looked for. A short text is found anywhere, so it must be near. */
const reachOf = (text: string) => Math.min(FARTHEST_REACH, (2 * text.length) ** 2);

/** Some fonts call their hyphen a soft one. Left out, it turns `no-ip.example` into another host. */
function withHyphens(str: string, drawn: string): string {
  const signs = [...drawn.matchAll(SIGN_WITH_UNSEEN)];
  let count = 0;
  return str.replace(SIGN_WITH_SPACES, (written, sign) => {
    const [, , after = ''] = signs[count++] ?? [];
    if (sign === '-' || !after.startsWith(SOFT_HYPHEN)) return written;
    return /\s/.test(after) ? `${sign}- ` : `${sign}-`;
  });
}

function restore(item: TextItem, drawn: string): TextItem {
  let { str } = item;
  if (drawn.includes(SOFT_HYPHEN)) str = withHyphens(str, drawn);
  if (HAIR_SPACED_DOT.test(drawn)) str = str.replace(SPACED_DOT, '.');
  return {
    ...item,
    str,
    drawsSpace: drawn.includes(' '),
    endsInSpace: drawn !== drawn.trimEnd(),
    endsInSoftHyphen: drawn.endsWith(SOFT_HYPHEN),
  };
}

/** pdf.js takes the narrow gap between two full cells for a space. Where spaces are drawn, it is none. */
function splitAtCells(item: TextItem): TextItem[] {
  const words = item.str.split(' ');
  const mayBeCells = words.length <= MOST_CELLS && words.every((word) => word.length >= SHORTEST_CELL);
  if (item.drawsSpace !== false || !mayBeCells) return [item];
  const [a = 1, b = 0, c = 0, d = 1, x = 0, y = 0] = item.transform;
  const characterWidth = item.width / item.str.length;
  let offset = 0;
  return words.map((str) => {
    const transform = [a, b, c, d, x + offset * characterWidth, y];
    offset += str.length + 1;
    return { ...item, str, transform, width: str.length * characterWidth };
  });
}

/** Where each character that can be seen stands among all of them. */
function offsetsOfSeen(drawn: string): number[] {
  const offsets: number[] = [];
  for (const { 0: word, index } of drawn.matchAll(SEEN_RUN)) {
    for (let at = 0; at < word.length; at++) offsets.push(index + at);
  }
  return offsets;
}

/** Puts back what pdf.js leaves out of a page's text, from its glyphs in drawing order: soft hyphens, and spaces at a line's end. */
export function withDrawnGlyphs(items: TextItem[], glyphs: string): TextItem[] {
  // Normalising would make a hair space an ordinary one.
  const drawn = glyphs.replace(FOREIGN_LETTERS, (letters) => letters.normalize('NFKC'));
  const seen = drawn.replace(UNSEEN, '');
  const offsets = offsetsOfSeen(drawn);
  let position = 0;
  const restored = items.map((item) => {
    const text = item.str.normalize('NFKC').replace(UNSEEN, '');
    const skipped = seen.slice(position, position + text.length + reachOf(text)).indexOf(text);
    if (!text || skipped < 0) return item;
    const start = position + skipped;
    position = start + text.length;
    return restore(item, drawn.slice(offsets[start], offsets[position]));
  });
  return drawn.includes(' ') ? restored.flatMap(splitAtCells) : restored;
}
