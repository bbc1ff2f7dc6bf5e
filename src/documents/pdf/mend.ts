import type { Passage } from '../../observables/passage.ts';
import { refang } from '../../observables/refang.ts';
import { isHost } from '../public-suffixes.ts';
import { hashIn, labelledLength } from './hashes.ts';
import { type Joint, jointOf } from './joints.ts';
import { type Line, lineBelow, marginOf } from './layout.ts';

const EITHER_READING = 'A line break may have torn this value, so both readings are listed';
const TORN_OFF = 'It ends its line as if it went on, but the rest was not found';
const MOST_LINES = 20;

const firstWord = ({ text }: Line) => text.split(' ', 1)[0] ?? '';
const lastWord = ({ text }: Line) => text.slice(text.lastIndexOf(' ') + 1);

/** A URL's host is sure, even when its path is not. */
function sureHost(word: string): Passage[] {
  const host = /:\/\/([^/?#:@]+)[/?#]/.exec(refang(word))?.[1];
  return host && isHost(host) ? [{ text: `${host} ` }] : [];
}

export interface PageFacts {
  width: number;
  links: string[];
  /** The document, as far as it has been read, breaks ordinary words with hyphens. */
  hyphenates: boolean;
}

export const countHyphenations = (lines: Line[]) =>
  lines.filter(({ text }) => / [a-z]{2,}-$/.test(text)).length;

/** The text of a page, with the values that its line breaks tore put together again. */
export function mendLines(lines: Line[], { width, links, hyphenates }: PageFacts): Passage[] {
  const indexes = new Map(lines.map((line, index) => [line, index]));
  const indexOf = (line: Line) => indexes.get(line) ?? 0;
  /** Lines whose first word has gone to a line above. */
  const continued = new Set<Line>();

  /** The lines that a word could run on into: each but the last holds nothing else. */
  function* linesAfter(line: Line) {
    let below = lineBelow(lines, indexOf(line));
    for (let count = 0; below && !continued.has(below) && count < MOST_LINES; count++) {
      yield below;
      if (below.text.includes(' ')) return;
      below = lineBelow(lines, indexOf(below));
    }
  }

  function followHash(line: Line): [Line, Joint][] | undefined {
    const first = /(?<![\w/.=&?%-])[\da-f]{4,}$/i.exec(
      lastWord(line).replace(/^(?:md5|sha-?\d+)[:=]/i, ''),
    )?.[0];
    if (!first || lastWord(line).includes('/')) return undefined;
    // The line above was not joined to this one, so this is a column of ids, and no torn hash.
    const above = lines
      .slice(Math.max(0, indexOf(line) - 8), indexOf(line))
      .filter((other) => other.left === line.left)
      .at(-1);
    if (
      above &&
      !continued.has(above) &&
      above.text.length === first.length &&
      first.length < 32 &&
      /^[\da-f]+$/i.test(above.text)
    )
      return undefined;
    const pieces = [first];
    const rest: Line[] = [];
    for (const below of linesAfter(line)) {
      const piece = /^[\da-f]+(?=[.,;)]*$)/i.exec(firstWord(below))?.[0];
      if (!piece) break;
      pieces.push(piece);
      rest.push(below);
    }
    const hash = rest.length ? hashIn(pieces, labelledLength(lines, indexOf(line))) : undefined;
    return hash && rest.slice(0, hash.count - 1).map((below) => [below, hash.joint]);
  }

  function followValue(line: Line): [Line, Joint][] {
    const joints: [Line, Joint][] = [];
    let head = lastWord(line);
    let above = line;
    for (const below of linesAfter(line)) {
      const tail = firstWord(below);
      const joint = jointOf({
        ...marginOf(lines, indexOf(above), width),
        head,
        tail,
        headAlone: !above.text.includes(' '),
        tailAlone: !below.text.includes(' '),
        links,
        hyphenates,
      });
      if (joint === 'apart') break;
      joints.push([below, joint]);
      head += tail;
      above = below;
    }
    return joints;
  }

  function readingsOf(word: string, joints: [Line, Joint][]): Passage[] {
    const whole = word + joints.map(([line]) => firstWord(line)).join('');
    const other = joints.reduce((head, [line, joint]) => {
      if (joint === 'hyphenated') return head.slice(0, -1) + firstWord(line);
      return head + (joint === 'unsure' ? ' ' : '') + firstWord(line);
    }, word);
    if (other !== whole) return [...sureHost(word), { text: `${whole} ${other}`, doubt: EITHER_READING }];
    const isTornOff = /:\/\/\S*[-&?]$/.test(refang(whole)) && !links.includes(whole);
    return isTornOff ? [...sureHost(whole), { text: whole, doubt: TORN_OFF }] : [{ text: whole }];
  }

  const passages: Passage[] = [];
  /** Neighbours without a doubt are one passage, so that cleaning sees them together. */
  function add(passage: Passage) {
    const last = passages.at(-1);
    if (last && !last.doubt && !passage.doubt) last.text += passage.text;
    else passages.push(passage);
  }
  for (const line of lines) {
    const own = continued.has(line) ? line.text.slice(firstWord(line).length + 1) : line.text;
    if (!own) continue;
    const word = lastWord(line);
    const joints = word.length > 2000 ? [] : (followHash(line) ?? followValue(line));
    for (const [below] of joints) continued.add(below);
    for (const passage of [{ text: own.slice(0, -word.length) }, ...readingsOf(word, joints), { text: '\n' }])
      add(passage);
  }
  return passages;
}
