import { around, type Drawn, dropOf, INDENT, isLevel, type Line } from './line.ts';

export interface TextItem extends Drawn {
  str: string;
  transform: number[];
  width: number;
  /** Some programs only leave gaps between words. */
  drawsSpace?: boolean;
}

// Distances are in font sizes.
/** A space that pdf.js reports is believed from this width on. */
const THINNEST_SPACE = 0.05;
/** Beside a dot it must be wider, since some reports put hair spaces around the dots of a host. */
const HAIR_GAP = 0.13;
/** Parts two words even where no space is reported. */
const WORD_GAP = 0.17;
/** The gap that a soft hyphen leaves, since pdf.js counts no width for it. */
const HYPHEN_WIDTH = 0.7;
const CELL_GAP = 1.5;
const NARROW_CELL_GAP = 0.34;
/** Kerning lets a piece begin this far inside the one before. */
const OVERLAP = 0.5;
/** A piece this far off the baseline is a mark in the line, and from `OTHER_BASELINE` on another line. */
const RAISED = 0.15;
const OTHER_BASELINE = 0.6;
/** Text that goes up this far has begun another column. */
const COLUMN_RISE = 10;
/** A footnote's number has less than this share of its line's size. */
const FOOTNOTE_SIZE = 0.8;

const FOOTNOTE_NUMBER = /^\d{1,3}$/;
const NUMBERED_ITEM = /^(\d\d?)\. ?(.*)/;
const STARTS_WITH_IP = /^(?:\d{1,3}\[?\.\]?){3}\d/;
const STARTS_WITH_LONG_WORD = /^(?=\d*[a-z])\S{12}/i;

const gapBetween = (line: Line, piece: Line) => (piece.left - line.right) / line.size;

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
    firstSize: size,
    lastSize: size,
    paragraph,
    endsInSpace,
    endsInSoftHyphen,
  };
}

/** Where the PDF tags its cells or draws its spaces, a narrow gap already parts two cells. */
function continues(line: Line, piece: Line, drawsSpaces: boolean): boolean {
  const isOtherCell = line.paragraph !== piece.paragraph || (drawsSpaces && line.endsInSpace === false);
  const gap = gapBetween(line, piece);
  const isNear = gap > -OVERLAP && gap < (isOtherCell ? NARROW_CELL_GAP : CELL_GAP);
  return isNear && Math.abs(dropOf(line, piece)) < OTHER_BASELINE;
}

/** A footnote's number is smaller or higher than the value before it. Small capitals are only smaller. */
function isSetApart(last: Line, piece: Line): boolean {
  if (Math.abs(dropOf(last, piece)) > RAISED) return true;
  const ratio = Math.min(piece.size, last.size) / Math.max(piece.size, last.size);
  return ratio < FOOTNOTE_SIZE && FOOTNOTE_NUMBER.test(piece.text.trim());
}

function isNewWord(last: Line, piece: Line, isAfterSpace: boolean): boolean {
  if (isSetApart(last, piece)) return true;
  const gap = gapBetween(last, piece);
  if (last.endsInSoftHyphen) return gap > HYPHEN_WIDTH;
  if (!isAfterSpace) return gap > WORD_GAP;
  const isAtDot = last.text.endsWith('.') || piece.text.startsWith('.');
  return gap > (isAtDot ? HAIR_GAP : THINNEST_SPACE);
}

function extend(line: Line, piece: Line, separator: string) {
  line.text += separator + piece.text;
  line.right = piece.right;
  line.lastSize = piece.size;
  line.paragraph = piece.paragraph;
  line.endsInSpace = piece.endsInSpace;
  if (piece.size > line.size) {
    line.size = piece.size;
    line.baseline = piece.baseline;
  }
}

/** Goes by where pieces stand, and not merely by one being drawn after the other. */
function joinPieces(items: TextItem[]): Line[] {
  const lines: Line[] = [];
  const drawsSpaces = items.some(({ drawsSpace }) => drawsSpace);
  let last: Line | undefined;
  let isAfterSpace = false;
  for (const item of items) {
    if (!item.str.trim()) {
      if (item.str) isAfterSpace = true;
      continue;
    }
    const piece = place(item);
    const line = lines.at(-1);
    if (line && last && continues(line, piece, drawsSpaces)) {
      extend(line, piece, isNewWord(last, piece, isAfterSpace) ? ' ' : '');
    } else {
      lines.push({ ...piece });
    }
    last = piece;
    isAfterSpace = false;
  }
  return lines;
}

function mayBeStretchedSpace(line: Line, next: Line): boolean {
  if (!isLevel(line, next) || line.paragraph !== next.paragraph) return false;
  return line.endsInSpace || gapBetween(line, next) < CELL_GAP;
}

/** Unlike a table's row, a justified line has the next one run on under its gaps. */
function isJustified(row: Line[], first: Line, last: Line, next: Line | undefined): boolean {
  if (last.endsInSpace) return false;
  const endsColumn = !next || dropOf(next, last) > COLUMN_RISE;
  if (endsColumn) return row.slice(0, -1).every(({ endsInSpace }) => endsInSpace);
  return next.left < first.left + first.size * INDENT && next.left < last.left - last.size;
}

/** Justifying may stretch spaces until they are as wide as a table's gaps. */
function joinStretched(lines: Line[]): Line[] {
  const joined: Line[] = [];
  let row: Line[] = [];
  for (const [index, line] of lines.entries()) {
    const next = lines[index + 1];
    row.push(line);
    if (next && mayBeStretchedSpace(line, next)) continue;
    const [first = line] = row;
    if (isJustified(row, first, line, next)) {
      joined.push({ ...line, left: first.left, text: row.map(({ text }) => text).join(' ') });
    } else {
      for (const cell of row) joined.push(cell);
    }
    row = [];
  }
  return joined;
}

const withSingleSpaces = (line: Line): Line => ({ ...line, text: line.text.trim().replace(/\s+/g, ' ') });

/** A list's number can touch its item. Unlike those of `1.pool.example` and `2.pool.example`, the items differ. */
function withNumberApart(line: Line, index: number, lines: Line[]): Line {
  const [, number, item = ''] = NUMBERED_ITEM.exec(line.text) ?? [];
  // The pieces of a wrapped IP address look numbered too, but are only scraps.
  if (!STARTS_WITH_IP.test(item) && !STARTS_WITH_LONG_WORD.test(item)) return line;
  function isNeighbouringItem(other: Line) {
    const [, otherNumber, otherItem] = NUMBERED_ITEM.exec(other.text) ?? [];
    const countsOn = Math.abs(Number(otherNumber) - Number(number)) === 1;
    return countsOn && otherItem !== item && Math.abs(other.left - line.left) < line.size;
  }
  return around(lines, index).some(isNeighbouringItem) ? { ...line, text: `${number}. ${item}` } : line;
}

export const toLines = (items: TextItem[]): Line[] =>
  joinStretched(joinPieces(items)).map(withSingleSpaces).map(withNumberApart);
