import { around, type Drawn, dropOf, INDENT, isLevel, type Line } from './line.ts';

export interface TextItem extends Drawn {
  str: string;
  transform: number[];
  width: number;
  /** Some programs only leave gaps between words. */
  drawsSpace?: boolean;
}

// As shares of the font size.
const THINNEST_SPACE = 0.05;
const HAIR_GAP = 0.13;
const WORD_GAP = 0.17;
const NARROW_CELL_GAP = 0.34;
const HYPHEN_WIDTH = 0.7;
const CELL_GAP = 1.5;
const OVERLAP = 0.5;
const RAISED = 0.15;
const OTHER_BASELINE = 0.6;
const COLUMN_RISE = 10;

/** In the text's own direction, so that a turned page or heading is measured like any other. */
function place({ str, transform, width, paragraph, endsInSpace, endsInSoftHyphen }: TextItem): Line {
  const [a = 1, b = 0, c = 0, d = 1, x = 0, y = 0] = transform;
  const angle = Math.atan2(b, a);
  const left = x * Math.cos(angle) + y * Math.sin(angle);
  const baseline = y * Math.cos(angle) - x * Math.sin(angle);
  const size = Math.hypot(c, d) || 1;
  return {
    text: str,
    left,
    right: left + width,
    baseline,
    size,
    endSizes: [size, size],
    paragraph,
    endsInSpace,
    endsInSoftHyphen,
  };
}

/** A footnote's number is smaller or higher than the value before it. Small capitals are only smaller. */
function isSetApart(line: Line, piece: Line): boolean {
  const shift = Math.abs(piece.baseline - line.baseline) / line.size;
  const ratio = Math.min(piece.size, line.size) / Math.max(piece.size, line.size);
  return shift > RAISED || (ratio < 0.8 && /^\d{1,3}$/.test(piece.text.trim()));
}

/** Justifying may stretch spaces until they are as wide as a table's gaps. Unlike a table's, the next line runs on under them. */
function joinStretched(lines: Line[]): Line[] {
  const joined: Line[] = [];
  let row: Line[] = [];
  for (const [index, line] of lines.entries()) {
    const [first = line, next] = [row[0], lines[index + 1]];
    row.push(line);
    const mayBeSpace = next && (line.endsInSpace || gapBetween(line, next) < CELL_GAP);
    if (mayBeSpace && isLevel(line, next) && line.paragraph === next.paragraph) continue;
    const endsColumn = !next || dropOf(next, line) > COLUMN_RISE;
    const runsOn = endsColumn
      ? row.slice(0, -1).every(({ endsInSpace }) => endsInSpace)
      : next.left < first.left + first.size * INDENT && next.left < line.left - line.size;
    if (runsOn && !line.endsInSpace)
      joined.push({ ...line, left: first.left, text: row.map(({ text }) => text).join(' ') });
    else for (const piece of row) joined.push(piece);
    row = [];
  }
  return joined;
}

const gapBetween = (line: Line, piece: Line) => (piece.left - line.right) / line.size;

/** Where the PDF tags its cells or draws its spaces, a narrow gap already parts two cells. */
function continues(line: Line, piece: Line, drawsSpaces: boolean): boolean {
  const isOtherCell = line.paragraph !== piece.paragraph || (drawsSpaces && line.endsInSpace === false);
  const gap = gapBetween(line, piece);
  const isNear = gap > -OVERLAP && gap < (isOtherCell ? NARROW_CELL_GAP : CELL_GAP);
  return isNear && Math.abs(dropOf(line, piece)) < OTHER_BASELINE;
}

function isNewWord(last: Line, piece: Line, isAfterSpace: boolean): boolean {
  const gap = gapBetween(last, piece);
  if (isSetApart(last, piece)) return true;
  if (last.endsInSoftHyphen) return gap > HYPHEN_WIDTH;
  const isAtDot = last.text.endsWith('.') || piece.text.startsWith('.');
  return gap > WORD_GAP || (isAfterSpace && gap > (isAtDot ? HAIR_GAP : THINNEST_SPACE));
}

/** Puts pieces together by where they stand, and not merely because one is drawn after the other. */
export function toLines(items: TextItem[]): Line[] {
  const lines: Line[] = [];
  const drawsSpaces = items.some(({ drawsSpace }) => drawsSpace);
  let last: Line | undefined;
  let isAfterSpace = false;
  for (const item of items) {
    if (!item.str.trim()) {
      isAfterSpace ||= !!item.str;
      continue;
    }
    const [piece, line] = [place(item), lines.at(-1)];
    if (line && last && continues(line, piece, drawsSpaces)) {
      line.text += isNewWord(last, piece, isAfterSpace) ? ` ${piece.text}` : piece.text;
      line.endSizes = [line.endSizes[0], piece.size];
      Object.assign(line, { right: piece.right, paragraph: piece.paragraph, endsInSpace: piece.endsInSpace });
      if (piece.size > line.size) Object.assign(line, { size: piece.size, baseline: piece.baseline });
    } else lines.push({ ...piece });
    last = piece;
    isAfterSpace = false;
  }
  const trimmed = joinStretched(lines).map((line) => ({
    ...line,
    text: line.text.trim().replace(/\s+/g, ' '),
  }));
  return trimmed.map(withNumberApart);
}

const LIST_NUMBER = /^(\d\d?)\. ?(.*)/;
/** A whole IP address, or more than a scrap that begins with a word. The pieces of a wrapped address are neither. */
const LIST_ITEM = /^(?:(?:\d{1,3}\[?\.\]?){3}\d|(?=\d*[a-z])\S{12})/i;

/** A list's number can touch its item. Unlike those of `1.pool.example` and `2.pool.example`, the items differ. */
function withNumberApart(line: Line, index: number, lines: Line[]): Line {
  const [, number, item] = LIST_NUMBER.exec(line.text) ?? [];
  if (!item || !LIST_ITEM.test(item)) return line;
  const isNextItem = ({ text, left }: Line) => {
    const [, otherNumber, otherItem] = LIST_NUMBER.exec(text) ?? [];
    return (
      Math.abs(Number(otherNumber) - Number(number)) === 1 &&
      otherItem !== item &&
      Math.abs(left - line.left) < line.size
    );
  };
  return around(lines, index).some(isNextItem) ? { ...line, text: `${number}. ${item}` } : line;
}
