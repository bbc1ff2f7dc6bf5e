import type { Wraps } from './blocks.ts';
import { firstWord, isLevel, type Line, lastWord, overlaps } from './layout.ts';
import { bare, PATTERNS } from './values.ts';

// Step 4: does the document settle it?
const FUNCTION_WORDS = 'a an and are as at be but by for from has in is it of on or that the to was with';
const HASH_LABEL = /\b(?:md5|sha[- ]?(?:1|256|512))(?![\da-f])/gi;
const LENGTH_BY_LAST_DIGIT: Record<string, number> = { 5: 32, 1: 40, 6: 64, 2: 128 };
const MOST_WORDS_OF_LABEL = 5;
/** Each doubt is held against this many at most, which keeps the time linear. */
const MOST_URLS = 5000;

const startsWith = (start: string) => (text: string) => text.startsWith(start);
const keyOf = (text: string) => text.replace(/^(?:https?:\/\/|mailto:)|\/$/gi, '').toLowerCase();

/** The length that a label gives a line's hash: one over it that no prose follows, or else one beside it. */
function labelledLengths(lines: Line[]): Map<Line, number | undefined> {
  const lengths = new Map<Line, number | undefined>();
  let labels: Line[] = [];
  for (const line of lines) {
    if (line.text.split(' ').length > MOST_WORDS_OF_LABEL) labels = [];
    if (line.text.match(HASH_LABEL)) labels = [...labels.slice(-8), line];
    const isOver = (label: Line) =>
      overlaps(label, line) && (label === line || !/[\da-f]{20}/i.test(label.text));
    const names = (labels.findLast(isOver) ?? labels.findLast((label) => isLevel(label, line)))?.text.match(
      HASH_LABEL,
    );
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
      .slice(
        continuing.has(line) ? 1 : 0,
        wraps.has(line) || PATTERNS.openEnd.test(line.text) ? -1 : undefined,
      );
  const words = [...new Set(lines.flatMap(untouched))].map((word) => bare([word]));
  const whole = new Set([...links, ...words, ...FUNCTION_WORDS.split(' ')].map(keyOf));
  const urls = [...whole].filter((key) => key.includes('/')).slice(0, MOST_URLS);
  const targets = new Set(links.map(keyOf));
  const hyphenated = [...wraps].filter(
    ([line, { next }]) =>
      /^[a-z]+-$/.test(lastWord(line)) && whole.has(lastWord(line).slice(0, -1) + firstWord(next)),
  );
  return {
    drawsSpaces:
      [...wraps.keys()].filter(({ endsInSpace, text }) => endsInSpace && text.includes(' ')).length > 3,
    hyphenates: hyphenated.length > 1,
    labelledLengths: labelledLengths(lines),
    isProse: (word: string) => /^[\p{L}-]+\W*$/u.test(word) && whole.has(keyOf(bare([word]))),
    isWhole: (value: string) => whole.has(keyOf(value)),
    isLinked: (value: string) => targets.has(keyOf(value)),
    beginsWholeUrl: (url: string) => urls.some(startsWith(keyOf(url))),
  };
}

export type Witness = ReturnType<typeof createWitness>;
