import type { Wraps } from './blocks.ts';
import { dropOf, firstWord, isOneWord, type Line, lastWord, overlaps } from './line.ts';
import { bare, HASH_LENGTHS, hasOpenEnd } from './values.ts';

// Step 4: does the document settle it?

/** These are prose even in a document too short to show them whole. */
const FUNCTION_WORDS = 'a an and are as at be but by for from has in is it of on or that the to was with';
const PLAIN_WORD = /^[\p{L}-]+\W*$/u;
const HYPHENATED_START = /^[a-z]+(?=-$)/;
const BROKEN_START = /^[a-z]+$/;
/** A link's target has these where the text may leave them out. */
const SCHEME_OR_LAST_SLASH = /^(?:https?:\/\/|mailto:)|\/$/gi;
const HASH_NAME = /\b(?:md5|sha[- ]?(?:1|256|512))(?![\da-f])/gi;
const START_OF_HASH = /[\da-f]{20}/i;

/** How often a document must do a thing for it to be a habit, and no accident. */
const HABIT = { drawsSpaces: 4, hyphenates: 2, breaksWords: 4 };
/** A longer line is prose, which ends the reach of the labels above it. */
const MOST_WORDS_OF_LABEL = 5;
/** How many lines, in drawing order, a table's row may have. */
const ROW_LINES = 8;
/** In font sizes: a label may stand level with the middle of a wrapped cell. */
const SAME_ROW = 1.2;
/** Each doubt is held against this many at most, which keeps the time linear. */
const MOST_URLS = 5000;

export interface Witness {
  /** A line that wraps between words ends in a space. */
  drawsSpaces: boolean;
  hyphenates: boolean;
  /** It wraps inside words, with no hyphen. */
  breaksWords: boolean;
  /** The length that a label such as SHA-256 gives a hash on that line. */
  labelledLengths: Map<Line, number>;
  isProse(word: string): boolean;
  /** It is a link's target, or stands somewhere with no line break at either end. */
  isWhole(value: string): boolean;
  isLinked(value: string): boolean;
  beginsWholeUrl(url: string): boolean;
}

const keyOf = (text: string) => text.replace(SCHEME_OR_LAST_SLASH, '').toLowerCase();

/** A label that names several hashes says nothing of any one. */
function lengthNamedBy(label: Line): number | undefined {
  const [name, another] = label.text.match(HASH_NAME) ?? [];
  if (!name || another) return undefined;
  return HASH_LENGTHS[name.toLowerCase().replace(/\W/, '')];
}

/** A label that has a hash on its own line is for that one alone. */
const isOver = (label: Line, line: Line) =>
  overlaps(label, line) && (label === line || !START_OF_HASH.test(label.text));

const isBeside = (label: Line, line: Line) =>
  !overlaps(label, line) && Math.abs(dropOf(line, label)) < SAME_ROW;

/** A line's label is one over it that no prose follows, or else one in its row. */
function labelledLengths(lines: Line[]): Map<Line, number> {
  const lengths = new Map<Line, number>();
  const labels = new Set(lines.filter(({ text }) => text.match(HASH_NAME)));
  let earlier: Line[] = [];
  for (const [index, line] of lines.entries()) {
    if (line.text.split(' ').length > MOST_WORDS_OF_LABEL) earlier = [];
    if (labels.has(line)) earlier = [...earlier.slice(-ROW_LINES), line];
    const label =
      earlier.findLast((other) => isOver(other, line)) ??
      earlier.findLast((other) => isBeside(other, line)) ??
      lines.slice(index, index + ROW_LINES).find((other) => labels.has(other) && isBeside(other, line));
    const length = label && lengthNamedBy(label);
    if (length) lengths.set(line, length);
  }
  return lengths;
}

/** The words that touch no line break. */
function wholeWords(lines: Line[], wraps: Wraps): string[] {
  const continuing = new Set([...wraps.values()].map(({ next }) => next));
  const words = lines.flatMap((line) => {
    const inner = line.text.split(' ');
    if (continuing.has(line)) inner.shift();
    if (wraps.has(line) || hasOpenEnd(line.text)) inner.pop();
    return inner;
  });
  return [...new Set(words)].map((word) => bare([word]));
}

/** How often a break in prose tore a word that is whole elsewhere. */
function countTorn(wraps: Wraps, whole: Set<string>, startOfWord: RegExp): number {
  const torn = [...wraps.values()].filter(({ line, next }) => {
    const start = startOfWord.exec(lastWord(line))?.[0];
    if (!start || isOneWord(line)) return false;
    return !whole.has(start) && whole.has(start + firstWord(next));
  });
  return torn.length;
}

export function createWitness(lines: Line[], links: string[], wraps: Wraps): Witness {
  const whole = new Set([...links, ...wholeWords(lines, wraps), ...FUNCTION_WORDS.split(' ')].map(keyOf));
  const urls = [...whole].filter((key) => key.includes('/')).slice(0, MOST_URLS);
  const targets = new Set(links.map(keyOf));
  const wrappedAtSpace = [...wraps.keys()].filter((line) => line.endsInSpace && !isOneWord(line));
  return {
    drawsSpaces: wrappedAtSpace.length >= HABIT.drawsSpaces,
    hyphenates: countTorn(wraps, whole, HYPHENATED_START) >= HABIT.hyphenates,
    breaksWords: countTorn(wraps, whole, BROKEN_START) >= HABIT.breaksWords,
    labelledLengths: labelledLengths(lines),
    isProse: (word) => PLAIN_WORD.test(word) && whole.has(keyOf(bare([word]))),
    isWhole: (value) => whole.has(keyOf(value)),
    isLinked: (value) => targets.has(keyOf(value)),
    beginsWholeUrl(url) {
      const start = keyOf(url);
      return urls.some((key) => key.startsWith(start));
    },
  };
}
