import type { TextItem } from './layout.ts';

const SOFT_HYPHEN = '\u00ad';
/** How many characters on each side tell where a hyphen stood. */
const [BEFORE, AFTER] = [6, 2];
/** How far from the last hyphen the next is looked for. It keeps the time linear. */
const REACH = 20_000;

/**
 * Some fonts call their hyphen a soft one. pdf.js leaves those out of a page's text, which turns
 * `no-ip.example` into another host. They are put back from `drawn`, the glyphs in drawing order.
 */
export function restoreHyphens(items: TextItem[], drawn: string): TextItem[] {
  const pieces = drawn
    .normalize('NFKC')
    .replace(/\s|(?<=-)\u00ad/g, '')
    .split(SOFT_HYPHEN);
  if (pieces.length === 1) return items;
  const glyphs = pieces.join('');
  const text = items.map(({ str }) => str.replace(/\s/g, '')).join('');
  const places = new Set<number>();
  let inGlyphs = 0;
  let inText = 0;
  for (const piece of pieces.slice(0, -1)) {
    inGlyphs += piece.length;
    const before = glyphs.slice(Math.max(0, inGlyphs - BEFORE), inGlyphs);
    const from = Math.max(0, inText + piece.length - 100 - BEFORE, inText - BEFORE + 1);
    const found = text.slice(from, from + REACH).indexOf(before + glyphs.slice(inGlyphs, inGlyphs + AFTER));
    if (found < 0) continue;
    inText = from + found + before.length;
    places.add(inText);
  }
  let count = 0;
  return items.map((item) => ({
    ...item,
    str: item.str.replace(/\S/g, (sign) => (places.has(++count) ? `${sign}-` : sign)),
  }));
}
