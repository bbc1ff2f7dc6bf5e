import { hasWellKnownEnding } from '../../text/grammar.ts';
import type { Passage } from '../../text/passage.ts';
import { findWraps, wrapsFrom } from './blocks.ts';
import { pointsFor } from './breaks.ts';
import { firstWord, isOneWord, type Line, lastWord } from './line.ts';
import { allReadings, plausible, type Reading } from './readings.ts';
import { bare, hasOpenEnd, hostIn, isHash, isHex } from './values.ts';
import { createWitness, type Witness } from './witness.ts';

const EITHER_READING = 'A line break may have torn this value, so both readings are listed';
const TORN_OFF = 'It ends its line as if it went on, but the rest was not found';
const AMONG_HEX = 'It was joined from lines of hex that may be something else';
const MAY_HOLD_VALUE = /[\d:@/]|\w\W?\.\W?\w/;
const SHA_512 = 128;
const SHORTEST_CUT_HASH = 16;

/** `length` is what a label says of a hash there. */
type Evidence = Witness & { length?: number };

const rule = (cost: number, holds: (value: Reading, evidence: Evidence) => boolean) => ({ cost, holds });

/** The first that holds changes the cost of a reading that is a value. */
export const DOCUMENT = {
  wholeElsewhere: rule(-12, ({ text, words }, { isWhole }) => words.length > 1 && isWhole(text)),
  // A word processor may link the first half of a torn URL alone, so this only settles a doubt.
  linkedAsItIs: rule(-3, ({ text }, { isLinked }) => isLinked(text)),
  againstLabel: rule(5, ({ text }, { length }) => isHash(text) && !!length && length !== text.length),
  rareHash: rule(
    4,
    ({ text, words }, { length }) => !length && words.length > 2 && text.length === SHA_512 && isHash(text),
  ),
  rareEnding: rule(1, ({ text }) => /^[^/]*\.[a-z]+$/.test(text) && !hasWellKnownEnding(text)),
};

function spellingsOf({ words, text }: Reading, { hyphenates, isWhole }: Evidence): string[] {
  if (isHash(text)) return [words.join('\n').replace(/-?\n/g, '')];
  if (!hyphenates || isWhole(text)) return [words.join('')];
  const unhyphenated = words.join('\n').replace(/(?<=[a-z]{2})-\n(?=[a-z]{2})|\n/g, '');
  return isWhole(bare([unhyphenated])) ? [unhyphenated] : [...new Set([words.join(''), unhyphenated])];
}

function doubtOf({ words, text, kind }: Reading, touching: Reading[], { length, isWhole }: Evidence) {
  if (kind === 'stump' && text.includes('/') && hasOpenEnd(words.join('')) && !isWhole(text)) return TORN_OFF;
  if (!isHash(text) || words.length === 1) return undefined;
  const mayBeIds = !length && words.every((word) => word.length === words[0]?.length);
  return mayBeIds || touching.some((other) => other.kind === 'stump' && isHex(other.text))
    ? AMONG_HEX
    : undefined;
}

/** One reading is a row, and rivals are all uncertain. The stump of a URL that is listed whole is no row. */
function passagesOf(reading: Reading, nearby: Reading[], evidence: Evidence): Passage[] {
  const { start, end, words, text } = reading;
  const rivals = nearby.filter((other) => other !== reading && other.start < end && start < other.end);
  const touching = nearby.filter((other) => other.start === end || other.end === start);
  const spellings = spellingsOf(reading, evidence);
  const doubt = rivals.length || spellings.length > 1 ? EITHER_READING : doubtOf(reading, touching, evidence);
  if (!doubt) return [{ text: spellings.join('') }];
  if (text.includes('/') && !evidence.isWhole(text) && evidence.beginsWholeUrl(text)) return [];
  // A URL's host is sure, even when its path is not, if all the readings agree on it.
  const shared = Math.min(
    words.length,
    ...rivals.map((other) => (other.start === start ? other.words.length : 0)),
  );
  const hosts = new Set(
    [bare(words.slice(0, shared)), ...spellings.map((one) => bare([one]))].map((url) => hostIn(url)),
  );
  const sureHost = hosts.size === 1 && /\w\/(?!\/)/.test(text) ? [...hosts].join('') : '';
  return [{ text: `${sureHost} ` }, { text: `${spellings.join(' ')} `, doubt }];
}

/** Neighbours without a doubt are one passage, so that cleaning sees them together. */
function append(passages: Passage[], more: Passage[]) {
  for (const passage of more) {
    const last = passages.at(-1);
    if (last && !last.doubt && !passage.doubt) last.text += passage.text;
    else passages.push(passage);
  }
}

/** Each page's text, with the values that line breaks tore put together again, and the hashes that it cuts off. */
export function mendPages(pages: Line[][], links: string[]) {
  const wraps = findWraps(pages);
  const witness = createWitness(pages.flat(), links, wraps);
  /** What stands for a line's first word, once the run that it ends or is part of has been read. */
  const firstWords = new Map<Line, Passage[]>();

  function readRun(line: Line): Reading[] {
    const breaks = wrapsFrom(line, wraps);
    const run = [line, ...breaks.map(({ next }) => next)];
    const words = run.map((member) => (member === line ? lastWord(member) : firstWord(member)));
    if (!MAY_HOLD_VALUE.test(words.join(''))) {
      for (const [index, member] of run.entries()) firstWords.set(member, [{ text: words[index] ?? '' }]);
      return [];
    }
    const evidenceFor = ({ start }: Reading) => ({
      ...witness,
      length: witness.labelledLengths.get(run[start] ?? line),
    });
    const points = breaks.map((wrap) => pointsFor(wrap, wraps, witness));
    const candidates = allReadings(words, points);
    for (const value of candidates.filter(({ kind }) => kind === 'value')) {
      const evidence = evidenceFor(value);
      value.cost += Object.values(DOCUMENT).find(({ holds }) => holds(value, evidence))?.cost ?? 0;
    }
    const readings = plausible(candidates);
    for (const member of run) firstWords.set(member, []);
    for (const [index, reading] of readings.entries()) {
      const nearby = readings.slice(Math.max(0, index - 20), index + 20);
      firstWords
        .get(run[reading.start] ?? line)
        ?.unshift(...passagesOf(reading, nearby, evidenceFor(reading)));
    }
    return readings;
  }

  return pages.map((lines) => {
    const passages: Passage[] = [];
    const hex: (Reading & { line: Line })[] = [];
    for (const line of lines) {
      const first = firstWords.get(line);
      append(passages, first ?? []);
      if (!first || !isOneWord(line)) {
        for (const reading of readRun(line)) if (isHex(reading.text)) hex.push({ ...reading, line });
        const between = line.text.slice(first ? firstWord(line).length : 0, -lastWord(line).length);
        append(passages, [{ text: between }, ...(firstWords.get(line) ?? [])]);
      }
      append(passages, [{ text: '\n' }]);
    }
    const columns = new Set(
      hex.filter(({ text, line }) => isHash(text) && isOneWord(line)).map(({ line }) => line.left),
    );
    const isInColumn = (line: Line) =>
      witness.labelledLengths.has(line) || (isOneWord(line) && columns.has(line.left));
    const cutOff = hex.filter(
      ({ text, line }) => !isHash(text) && text.length >= SHORTEST_CUT_HASH && isInColumn(line),
    );
    return { passages, cutOff: cutOff.map(({ text }) => text) };
  });
}
