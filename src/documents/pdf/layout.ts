/** What pdf.js gives for a piece of text. */
export interface TextItem {
  str: string;
  transform: number[];
  width: number;
}

/** Text on one baseline with no wide gap in it: a line of a paragraph, or of one cell. */
export interface Line {
  text: string;
  left: number;
  right: number;
  /** Grows upwards. */
  baseline: number;
  size: number;
}

// As shares of the font size.
const WORD_GAP = 0.17;
const CELL_GAP = 1.5;
const RAISED = 0.15;

/** In the text's own direction, so that a turned page or heading is measured like any other. */
function place({ str, transform: [a = 1, b = 0, c = 0, d = 1, x = 0, y = 0], width }: TextItem): Line {
  const angle = Math.atan2(b, a);
  const left = x * Math.cos(angle) + y * Math.sin(angle);
  const baseline = y * Math.cos(angle) - x * Math.sin(angle);
  return { text: str, left, right: left + width, baseline, size: Math.hypot(c, d) || 1 };
}

/** A footnote's number is smaller or higher than the value before it. Small capitals are only smaller. */
function isSetApart(line: Line, piece: Line): boolean {
  const shift = Math.abs(piece.baseline - line.baseline) / line.size;
  const ratio = Math.min(piece.size, line.size) / Math.max(piece.size, line.size);
  return shift > RAISED || (ratio < 0.8 && /^\d{1,3}$/.test(piece.text.trim()));
}

/** Puts pieces together by where they stand, and not merely because one is drawn after the other. */
export function toLines(items: TextItem[]): Line[] {
  const lines: Line[] = [];
  let last: Line | undefined;
  let afterSpace = false;
  for (const item of items) {
    if (!item.str.trim()) {
      afterSpace ||= !!item.str;
      continue;
    }
    const piece = place(item);
    const line = lines.at(-1);
    const gap = line ? (piece.left - line.right) / line.size : Infinity;
    if (
      line &&
      last &&
      gap > -0.5 &&
      gap < CELL_GAP &&
      Math.abs(piece.baseline - line.baseline) < line.size * 0.6
    ) {
      const isApart = gap > WORD_GAP || (afterSpace && gap > 0.05) || isSetApart(last, piece);
      line.text += isApart ? ` ${piece.text}` : piece.text;
      line.right = piece.right;
    } else lines.push({ ...piece });
    last = piece;
    afterSpace = false;
  }
  return lines.map((line) => ({ ...line, text: line.text.trim().replace(/\s+/g, ' ') }));
}

/** How far from a line, in drawing order, its neighbours are looked for. It keeps the time linear. */
const NEARBY = 40;

export const around = (lines: Line[], index: number) =>
  lines.slice(Math.max(0, index - NEARBY), index + NEARBY);

const overlaps = (a: Line, b: Line) => a.left < b.right && b.left < a.right;

/** The line that this one would wrap into. */
export function lineBelow(lines: Line[], index: number): Line | undefined {
  const line = lines[index];
  if (!line) return undefined;
  const isBelow = (other: Line) => {
    const drop = (line.baseline - other.baseline) / line.size;
    return (
      drop > 0.7 &&
      drop < 2.1 &&
      Math.abs(other.size - line.size) < line.size * 0.2 &&
      other.left < line.right
    );
  };
  const [next, ...later] = lines.slice(index + 1, index + NEARBY);
  // Further left, it is the next row's first cell, unless this is the end of a line with a wide gap in it.
  const previous = lines[index - 1];
  const followsOnRow =
    previous && Math.abs(previous.baseline - line.baseline) < 1 && next && next.right > previous.right;
  if (next && isBelow(next) && (overlaps(line, next) || followsOnRow)) return next;
  return later.find((other) => isBelow(other) && overlaps(line, other));
}

export interface Margin {
  /** How many more characters would have fitted on the line. */
  room: number;
  /** Other lines end there too. Otherwise this may only be the longest line of a list. */
  confirmed: boolean;
}

export function marginOf(lines: Line[], index: number, pageWidth: number): Margin {
  const line = lines[index];
  if (!line) return { room: 0, confirmed: false };
  const character = (line.right - line.left) / line.text.length || 1;
  const isInColumn = (other: Line) =>
    Math.abs(other.left - line.left) < line.size * 3 &&
    Math.abs(other.baseline - line.baseline) < line.size * 8;
  const column = around(lines, index).filter(isInColumn);
  const edge = Math.max(...column.map(({ right }) => right));
  const endingThere = column.filter(({ right }) => edge - right < character * 2);
  return {
    room: (edge - line.right) / character,
    confirmed: endingThere.length > 2 || line.right > pageWidth * 0.84,
  };
}
