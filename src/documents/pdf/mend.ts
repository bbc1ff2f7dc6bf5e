import type { Passage } from '../../text/passage.ts';
import { findWraps, type Wraps, wrapsFrom } from './blocks.ts';
import { pointsFor } from './breaks.ts';
import { firstWord, isOneWord, type Line, lastWord } from './line.ts';
import { allReadings, plausible, type Reading } from './readings.ts';
import { costInDocument, type Evidence, passagesOf } from './settle.ts';
import { isHash, isHex } from './values.ts';
import { createWitness, type Witness } from './witness.ts';

/** Spares plain prose the four steps. */
const MAY_HOLD_VALUE = /[\d:@/]|\w\W?\.\W?\w/;
/** How many readings each way are searched for a rival. It keeps the time linear. */
const NEARBY_READINGS = 20;
/** Shorter hex is more often an id or an address in memory. */
const SHORTEST_CUT_HASH = 16;

export interface MendedPage {
  passages: Passage[];
  /** It has hex where a hash should be, of no hash's length. */
  cutsOffHash: boolean;
}

/** A line's last word, and the first words of the lines that it could run on through. */
interface Run {
  readings: Reading[];
  /** What is written in place of each line's word. A joined value stands where it begins. */
  passages: Map<Line, Passage[]>;
}

/** Hex, and the line at whose end its run begins. */
interface Hex {
  text: string;
  line: Line;
}

function readRun(line: Line, wraps: Wraps, witness: Witness): Run {
  const breaks = wrapsFrom(line, wraps);
  const lines = [line, ...breaks.map(({ next }) => next)];
  const wordOf = (member: Line) => (member === line ? lastWord(member) : firstWord(member));
  const words = lines.map(wordOf);
  if (!MAY_HOLD_VALUE.test(words.join(''))) {
    return { readings: [], passages: new Map(lines.map((member) => [member, [{ text: wordOf(member) }]])) };
  }

  const lineOf = ({ start }: Reading) => lines[start] ?? line;
  const evidenceFor = (reading: Reading): Evidence => ({
    ...witness,
    labelledLength: witness.labelledLengths.get(lineOf(reading)),
  });
  const points = breaks.map((wrap) => pointsFor(wrap, wraps, witness));
  const candidates = allReadings(words, points);
  for (const reading of candidates) {
    if (reading.kind === 'value') reading.cost += costInDocument(reading, evidenceFor(reading));
  }

  const readings = plausible(candidates);
  const passages = new Map<Line, Passage[]>(lines.map((member) => [member, []]));
  for (const [index, reading] of readings.entries()) {
    const nearby = readings.slice(Math.max(0, index - NEARBY_READINGS), index + NEARBY_READINGS);
    passages.get(lineOf(reading))?.unshift(...passagesOf(reading, nearby, evidenceFor(reading)));
  }
  return { readings, passages };
}

/** Neighbours without a doubt are one passage, so that cleaning sees them together. */
function append(passages: Passage[], more: Passage[] = []) {
  for (const passage of more) {
    const last = passages.at(-1);
    if (last && !last.uncertainty && !passage.uncertainty) last.text += passage.text;
    else passages.push(passage);
  }
}

/** A hash is expected under a hash's label, and in a column that holds others. */
function cutsOffHash(hex: Hex[], { labelledLengths }: Witness): boolean {
  const hashes = hex.filter(({ text, line }) => isHash(text) && isOneWord(line));
  const columns = new Set(hashes.map(({ line }) => line.left));
  const expectsHash = (line: Line) =>
    labelledLengths.has(line) || (isOneWord(line) && columns.has(line.left));
  return hex.some(({ text, line }) => !isHash(text) && text.length >= SHORTEST_CUT_HASH && expectsHash(line));
}

/** Each page's text, with the values that line breaks tore put together again. */
export function mendPages(pages: Line[][], links: string[]): MendedPage[] {
  const wraps = findWraps(pages);
  const witness = createWitness(pages.flat(), links, wraps);
  /** What stands for a line's first word, once the run that it ends or is part of has been read. */
  const firstWords = new Map<Line, Passage[]>();

  return pages.map((lines) => {
    const passages: Passage[] = [];
    const hex: Hex[] = [];
    for (const line of lines) {
      const first = firstWords.get(line);
      append(passages, first);
      const isUsedUp = first && isOneWord(line);
      if (!isUsedUp) {
        const run = readRun(line, wraps, witness);
        const middle = line.text.slice(first ? firstWord(line).length : 0, -lastWord(line).length);
        append(passages, [{ text: middle }]);
        append(passages, run.passages.get(line));
        for (const [member, word] of run.passages) firstWords.set(member, word);
        for (const { text } of run.readings) if (isHex(text)) hex.push({ text, line });
      }
      append(passages, [{ text: '\n' }]);
    }
    return { passages, cutsOffHash: cutsOffHash(hex, witness) };
  });
}
