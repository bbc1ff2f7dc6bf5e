import { hasWellKnownEnding } from '../../text/grammar.ts';
import { blockAround, endingAlike, type Wrap, type Wraps } from './blocks.ts';
import { firstWord, isOneWord, type Line, lastWord } from './line.ts';
import { bare, hasFileEnding, hostIn, isHash, isHex, isValue, kindOf } from './values.ts';
import type { Witness } from './witness.ts';

// Step 2: was the break forced? A rule's points speak for joining the words on each side of it, or against.

/** Of the word before a break. */
const HEAD = {
  mayBreakAfter: /[-/?.]$/,
  /** As a redirect's address does. */
  awaitsUrl: /(?:=|\/\/)$/,
  endsInSlash: /[^:]\/$/,
  endsFolder: /[^/]\/$/,
  endsPathAndSentence: /\w\/[^/]+\.$/,
  endsInPunctuation: /[,;)>]$/,
};

/** Of the word after it. */
const TAIL = {
  mayBreakBefore: /^[/._?&]\w/,
  startsUrl: /^\W?(?:(?:h..|f.)ps?\[?:\]?\/\/|www\W)/i,
  startsRemark: /^\(\w\w/,
  startsWordOrPath: /^[\w/]/,
  capitalised: /^\W?\p{Lu}(?:\p{Ll}[\p{Ll}-]*)?\W*$/u,
  hexWithLetter: /^\d*[a-f][\da-f]*$/i,
};

const SECTION_NUMBER = /^(?:\d\d?\.){2,}$/;
const NUMBERED_LINE = /^\d{1,3}(?:[.)]? \S|[.)]$)/;
const AT_MOST_A_BULLET = /^\P{L}{0,6}$/u;
const SIGN_OF_SENTENCE = /[ .,]/;

/** One other line may end at the same place by chance. */
const FEWEST_LINES_OF_EDGE = 2;

interface Break extends Wrap, Witness {
  wraps: Wraps;
  block: Line[];
  /** The words before and after it. */
  head: string;
  tail: string;
  /** The tail would have fitted on the line. */
  hadRoom: boolean;
  /** The line reaches its block's right edge. */
  isFull: boolean;
  /** The head alone takes the whole line. */
  isFilled: boolean;
  /** A typesetter would break inside a word here. */
  isForced: boolean;
}

function measure(wrap: Wrap, wraps: Wraps, witness: Witness): Break {
  const { line, next } = wrap;
  const head = lastWord(line);
  const tail = firstWord(next);
  const block = blockAround(wrap, wraps);
  const nextWidth = next.right - next.left;
  const tailWidth = (tail.length * nextWidth) / next.text.length;
  // A line in the next frame is not in the block, but shows how wide that may be.
  const leastEdge = wrap.into === 'over' ? line.left + nextWidth : 0;
  const room = Math.max(leastEdge, ...block.map(({ right }) => right)) - line.right;
  const hadRoom = room > line.size + tailWidth;
  const isFull = room < line.size;
  const isFilled = isFull && AT_MOST_A_BULLET.test(line.text.slice(0, -head.length));
  const isForced = isFilled || HEAD.mayBreakAfter.test(head) || TAIL.mayBreakBefore.test(tail);
  return { ...witness, ...wrap, wraps, block, head, tail, hadRoom, isFull, isFilled, isForced };
}

const endedThere = ({ line, into }: Break) => line.endsInSpace || into === 'another';

/** A file's name under a URL may be the rest of its path. */
function areValues({ head, tail }: Break): boolean {
  if (!isValue(head)) return false;
  return head.includes('/') ? kindOf([tail]) === 'value' : isValue(tail);
}

const valueLines = new WeakMap<Line, boolean>();

/** Remembered, since all its neighbours ask it of each line. */
function isValueLine(line: Line): boolean {
  const answer = valueLines.get(line) ?? isValue(line.text);
  valueLines.set(line, answer);
  return answer;
}

/** Equally long values in a list end alike too, and show no edge. */
const sharesEdge = (at: Break) =>
  endingAlike(at, at.wraps).filter((line) => !isValueLine(line)).length >= FEWEST_LINES_OF_EDGE;

const isNumbered = ({ text }: Line) => NUMBERED_LINE.test(text);

/** Three values in a row, each on a line of its own, and no stump that they might have to make whole. */
function isList({ line, block }: Break): boolean {
  const at = block.indexOf(line);
  const hasThird = [block[at - 1], block[at + 2]].some((other) => other && isValueLine(other));
  return isOneWord(line) && hasThird && !block.some((other) => kindOf([lastWord(other)]) === 'stump');
}

const endsPath = (head: string) => HEAD.endsFolder.test(head) || HEAD.endsPathAndSentence.test(head);

const isAtDot = ({ head, tail }: Break) => head.endsWith('.') || tail.startsWith('.');

const isEndingAlone = (tail: string) => hasWellKnownEnding(`.${bare([tail])}`) && !isValue(tail);

function proseFollows({ tail, next, isProse }: Break): boolean {
  if (TAIL.capitalised.test(tail)) return true;
  return isProse(tail) && SIGN_OF_SENTENCE.test(next.text);
}

const rule = (points: number, holds: (at: Break) => boolean) => ({ points, holds });

/** Of each table, the first rule that holds counts. */
export const TYPESETTING = {
  roomLeft: rule(-8, (at) => at.hadRoom),
  brokenByHand: rule(-2, (at) => endedThere(at) && at.isForced && isOneWord(at.next)),
  endedThere: rule(-5, endedThere),
  endsPage: rule(0, (at) => at.isForced && at.into === 'over'),
  fillsColumn: rule(4, (at) => at.isFilled && sharesEdge(at)),
  noSpaceDrawn: rule(2, (at) => at.drawsSpaces && at.isForced),
  forced: rule(1, (at) => at.isForced),
  brokenAnywhere: rule(1, (at) => at.isFull && at.breaksWords && !at.isProse(at.head)),
  fullLine: rule(-3, (at) => at.isFull),
  ordinaryWrap: rule(-5, () => true),
};

export const WORDING = {
  nextSection: rule(-20, ({ head, tail }) => SECTION_NUMBER.test(head) && SECTION_NUMBER.test(tail)),
  newUrl: rule(-12, ({ head, tail }) => TAIL.startsUrl.test(tail) && !HEAD.awaitsUrl.test(head)),
  nextItem: rule(-12, ({ next, block }) => isNumbered(next) && block.filter(isNumbered).length > 1),
  doubledSlash: rule(-12, ({ head, tail }) => HEAD.endsInSlash.test(head) && tail.startsWith('/')),
  newSentence: rule(-9, ({ head, tail }) => head.endsWith('.') && TAIL.capitalised.test(tail)),
  listOfValues: rule(-7, (at) => areValues(at) && isList(at)),
  punctuated: rule(-9, ({ head, tail }) => HEAD.endsInPunctuation.test(head) || TAIL.startsRemark.test(tail)),
  hostAfterPath: rule(-5, ({ head, tail }) => endsPath(head) && !!hostIn(bare([tail]))),
  fileNameEnds: rule(-5, ({ head, tail }) => hasFileEnding(head) && TAIL.startsWordOrPath.test(tail)),
  twoValues: rule(-3, areValues),
  hashEnds: rule(-5, ({ head, tail }) => isHash(bare([head])) && !TAIL.hexWithLetter.test(bare([tail]))),
  hexGoesOn: rule(3, (at) => endedThere(at) && isHex(bare([at.head, at.tail]))),
  endingAlone: rule(3, ({ head, tail }) => head.endsWith('.') && isEndingAlone(tail)),
  proseEnds: rule(-5, (at) => isAtDot(at) && at.isProse(at.head)),
  proseFollows: rule(-3, proseFollows),
};

export function pointsFor(wrap: Wrap, wraps: Wraps, witness: Witness): number {
  const at = measure(wrap, wraps, witness);
  const pointsIn = (rules: typeof TYPESETTING | typeof WORDING) =>
    Object.values(rules).find(({ holds }) => holds(at))?.points ?? 0;
  return pointsIn(TYPESETTING) + pointsIn(WORDING);
}
