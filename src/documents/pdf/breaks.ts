import { hasWellKnownEnding } from '../../text/grammar.ts';
import { blockAround, endingAlike, type Wrap, type Wraps } from './blocks.ts';
import { firstWord, isOneWord, type Line, lastWord } from './line.ts';
import { bare, hostIn, isHash, isValue, kindOf, PATTERNS } from './values.ts';
import type { Witness } from './witness.ts';

// Step 2: was the break forced? A rule's points speak for joining the words on each side of it, or against.

function measure(wrap: Wrap, wraps: Wraps, witness: Witness) {
  const { line, next } = wrap;
  const [head, tail, block] = [lastWord(line), firstWord(next), blockAround(wrap, wraps)];
  const width = next.right - next.left;
  const edge = Math.max(...block.map(({ right }) => right), wrap.into === 'over' ? line.left + width : 0);
  const room = edge - line.right;
  const isAtSign = PATTERNS.breaksAfter.test(head) || PATTERNS.breaksBefore.test(tail);
  const hadRoom = room > line.size + (tail.length * width) / next.text.length;
  const isFull = room < line.size;
  const isFilled = isFull && PATTERNS.markerOnly.test(line.text.slice(0, -head.length));
  return { ...witness, ...wrap, wraps, block, head, tail, hadRoom, isAtSign, isFull, isFilled };
}

type Break = ReturnType<typeof measure>;

const rule = (points: number, holds: (at: Break) => boolean | undefined) => ({ points, holds });

const endedThere = ({ line, into }: Break) => line.endsInSpace || into === 'another';
const isForced = ({ isFilled, isAtSign }: Break) => isFilled || isAtSign;
const areValues = ({ head, tail }: Break) =>
  isValue(head) && isValue(tail) && (!head.includes('/') || kindOf([tail]) === 'value');
const valueLines = new WeakMap<Line, boolean>();

/** Is asked of each line by all its neighbours. */
function isValueLine(line: Line): boolean {
  const answer = valueLines.get(line) ?? isValue(line.text);
  valueLines.set(line, answer);
  return answer;
}

/** Equally long values in a list end alike too, and show no edge. */
const sharesEdge = (at: Break) => endingAlike(at, at.wraps).filter((line) => !isValueLine(line)).length > 1;
const isNumbered = ({ text }: Line) => PATTERNS.numbered.test(text);

/** Three values in a row, each on a line of its own, and no stump that they might have to make whole. */
function isList({ line, block }: Break): boolean {
  const at = block.indexOf(line);
  const hasThird = [block[at - 1], block[at + 2]].some((other) => other && isValueLine(other));
  return isOneWord(line) && hasThird && !block.some((other) => kindOf([lastWord(other)]) === 'stump');
}

/** Of each table, the first rule that holds counts. */
export const TYPESETTING = {
  roomLeft: rule(-8, (at) => at.hadRoom),
  brokenByHand: rule(-2, (at) => endedThere(at) && isForced(at) && isOneWord(at.next)),
  endedThere: rule(-5, endedThere),
  endsPage: rule(0, (at) => isForced(at) && at.into === 'over'),
  fillsColumn: rule(4, (at) => at.isFilled && sharesEdge(at)),
  noSpaceDrawn: rule(2, (at) => at.drawsSpaces && isForced(at)),
  forced: rule(1, isForced),
  brokenAnywhere: rule(1, (at) => at.isFull && at.breaksWords && !at.isProse(at.head)),
  fullLine: rule(-3, (at) => at.isFull),
  ordinaryWrap: rule(-5, () => true),
};

export const WORDING = {
  nextSection: rule(-20, ({ head, tail }) => PATTERNS.section.test(head) && PATTERNS.section.test(tail)),
  newUrl: rule(-12, ({ head, tail }) => PATTERNS.startsUrl.test(tail) && !/(?:=|\/\/)$/.test(head)),
  nextItem: rule(-12, ({ next, block }) => isNumbered(next) && block.filter(isNumbered).length > 1),
  doubledSlash: rule(-12, ({ head, tail }) => /[^:]\/$/.test(head) && tail.startsWith('/')),
  newSentence: rule(-9, ({ head, tail }) => head.endsWith('.') && PATTERNS.capitalised.test(tail)),
  listOfValues: rule(-7, (at) => areValues(at) && isList(at)),
  punctuated: rule(-9, ({ head, tail }) => /[,;)>]$/.test(head) || /^\(\w\w/.test(tail)),
  hostAfterPath: rule(-5, ({ head, tail }) => /[^/]\/$|\w\/[^/]+\.$/.test(head) && !!hostIn(bare([tail]))),
  fileNameEnds: rule(-5, ({ head, tail }) => PATTERNS.fileEnding.test(head) && /^[\w/]/.test(tail)),
  twoValues: rule(-3, areValues),
  hashEnds: rule(-5, ({ head, tail }) => isHash(bare([head])) && !/^\d*[a-f][\da-f]*$/i.test(bare([tail]))),
  hexGoesOn: rule(3, (at) => endedThere(at) && PATTERNS.hex.test(bare([at.head, at.tail]))),
  endingAlone: rule(
    3,
    ({ head, tail }) => head.endsWith('.') && hasWellKnownEnding(`.${bare([tail])}`) && !isValue(tail),
  ),
  proseEnds: rule(-5, ({ head, tail, isProse }) => /\.$|^\./m.test(`${head}\n${tail}`) && isProse(head)),
  proseFollows: rule(
    -3,
    (at) => (at.isProse(at.tail) && /[ .,]/.test(at.next.text)) || PATTERNS.capitalised.test(at.tail),
  ),
};

export function pointsFor(wrap: Wrap, wraps: Wraps, witness: Witness): number {
  const at = measure(wrap, wraps, witness);
  const [typesetting, wording] = [TYPESETTING, WORDING].map((rules) =>
    Object.values(rules).find(({ holds }) => holds(at)),
  );
  return (typesetting?.points ?? 0) + (wording?.points ?? 0);
}
