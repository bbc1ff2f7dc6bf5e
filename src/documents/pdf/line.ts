/** What the PDF says of a piece of text, beyond its place. */
export interface Drawn {
  /** What a tagged PDF counts it to. Only its identity matters. */
  paragraph?: object;
  endsInSpace?: boolean;
  endsInSoftHyphen?: boolean;
}

/** Text on one baseline with no wide gap in it: a line of a paragraph, or of one cell. */
export interface Line extends Drawn {
  text: string;
  left: number;
  right: number;
  /** Grows upwards. */
  baseline: number;
  /** The font size of its largest piece. */
  size: number;
  firstSize: number;
  lastSize: number;
}

// Distances are in font sizes.
/** The most that one line of a paragraph begins to the right of another. */
export const INDENT = 4;
const SAME_LEVEL = 0.5;
const SAME_SIZE = 0.2;
/** Between the pieces on each side of a break, in lines whose size changes. */
const SAME_SIZE_AT_BREAK = 0.05;

/** How many lines away, in drawing order, neighbours are looked for. It keeps the time linear. */
const NEARBY = 40;

export const around = (lines: Line[], index: number) =>
  lines.slice(Math.max(0, index - NEARBY), index + NEARBY);

export const overlaps = (a: Line, b: Line) => a.left < b.right && b.left < a.right;

export const isLevel = (a: Line, b: Line) => Math.abs(a.baseline - b.baseline) < a.size * SAME_LEVEL;

export const isSameSize = (a: Line, b: Line) =>
  Math.abs(a.size - b.size) < a.size * SAME_SIZE ||
  Math.abs(a.lastSize - b.firstSize) < a.size * SAME_SIZE_AT_BREAK;

/** How far the second line stands below the first, in font sizes. */
export const dropOf = (a: Line, b: Line) => (a.baseline - b.baseline) / a.size;

export const firstWord = ({ text }: Line) => text.split(' ', 1)[0] ?? '';

export const lastWord = ({ text }: Line) => text.slice(text.lastIndexOf(' ') + 1);

export const isOneWord = ({ text }: Line) => !text.includes(' ');

export const startsWithCapital = ({ text }: Line) => /^\p{Lu}/u.test(text);
