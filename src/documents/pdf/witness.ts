import type { Wraps } from './blocks.ts';
import { dropOf, firstWord, isOneWord, type Line, lastWord, overlaps } from './line.ts';
import { bare, hasOpenEnd } from './values.ts';

// Step 4: does the document settle it?
const FUNCTION_WORDS = 'a an and are as at be but by for from has in is it of on or that the to was with';
const HASH_LABEL = /\b(?:md5|sha[- ]?(?:1|256|512))(?![\da-f])/gi;
const LENGTH_BY_LAST_DIGIT: Record<string, number> = { 5: 32, 1: 40, 6: 64, 2: 128 };
const MOST_WORDS_OF_LABEL = 5;
const ROW_LINES = 8;
/** Each doubt is held against this many at most, which keeps the time linear. */
const MOST_URLS = 5000;

const startsWith = (start: string) => (text: string) => text.startsWith(start);
const keyOf = (text: string) => text.replace(/^(?:https?:\/\/|mailto:)|\/$/gi, '').toLowerCase();

/** The length that a label gives a line's hash: one over it that no prose follows, or else one in its row. */
function labelledLengths(lines: Line[]): Map<Line, number | undefined> {
  const lengths = new Map<Line, number | undefined>();
  const isLabel = new Set(lines.filter(({ text }) => text.match(HASH_LABEL)));
  let labels: Line[] = [];
  for (const [index, line] of lines.entries()) {
    if (line.text.split(' ').length > MOST_WORDS_OF_LABEL) labels = [];
    if (isLabel.has(line)) labels = [...labels.slice(-ROW_LINES), line];
    const isOver = (label: Line) =>
      overlaps(label, line) && (label === line || !/[\da-f]{20}/i.test(label.text));
    const isBeside = (label: Line) =>
      isLabel.has(label) && !overlaps(label, line) && Math.abs(dropOf(line, label)) < 1.2;
    const label =
      labels.findLast(isOver) ??
      labels.findLast(isBeside) ??
      lines.slice(index, index + ROW_LINES).find(isBeside);
    const names = label?.text.match(HASH_LABEL);
    if (names?.length === 1) lengths.set(line, LENGTH_BY_LAST_DIGIT[names[0].slice(-1)]);
  }
  return lengths;
}

/** What a document shows whole, in its links and in words that touch no line break, and how it wraps. */
export function createWitness(lines: Line[], links: string[], wraps: Wraps) {
  const continuing = new Set([...wraps.values()].map(({ next }) => next));
  const untouched = (line: Line) =>
    line.text
      .split(' ')
      .slice(continuing.has(line) ? 1 : 0, wraps.has(line) || hasOpenEnd(line.text) ? -1 : undefined);
  const words = [...new Set(lines.flatMap(untouched))].map((word) => bare([word]));
  const whole = new Set([...links, ...words, ...FUNCTION_WORDS.split(' ')].map(keyOf));
  const urls = [...whole].filter((key) => key.includes('/')).slice(0, MOST_URLS);
  const targets = new Set(links.map(keyOf));
  /** How often a break tore a word that is whole elsewhere. */
  const countTorn = (end: RegExp) =>
    [...wraps.values()].filter(({ line, next }) => {
      const start = end.exec(lastWord(line))?.[0];
      return start && !isOneWord(line) && !whole.has(start) && whole.has(start + firstWord(next));
    }).length;
  return {
    drawsSpaces: [...wraps.keys()].filter((line) => line.endsInSpace && !isOneWord(line)).length > 3,
    hyphenates: countTorn(/^[a-z]+(?=-$)/) > 1,
    breaksWords: countTorn(/^[a-z]+$/) > 3,
    labelledLengths: labelledLengths(lines),
    isProse: (word: string) => /^[\p{L}-]+\W*$/u.test(word) && whole.has(keyOf(bare([word]))),
    isWhole: (value: string) => whole.has(keyOf(value)),
    isLinked: (value: string) => targets.has(keyOf(value)),
    beginsWholeUrl: (url: string) => urls.some(startsWith(keyOf(url))),
  };
}

export type Witness = ReturnType<typeof createWitness>;
