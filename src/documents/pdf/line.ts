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
  /** Of its largest piece. */
  size: number;
  /** Of its first piece and its last. */
  endSizes: [number, number];
}

export const INDENT = 4;

/** How far from a line, in drawing order, its neighbours are looked for. It keeps the time linear. */
const NEARBY = 40;

export const around = (lines: Line[], index: number) =>
  lines.slice(Math.max(0, index - NEARBY), index + NEARBY);

export const overlaps = (a: Line, b: Line) => a.left < b.right && b.left < a.right;

export const isLevel = (a: Line, b: Line) => Math.abs(a.baseline - b.baseline) < a.size / 2;

export const isSameSize = (a: Line, b: Line) =>
  Math.abs(a.size - b.size) < a.size * 0.2 || Math.abs(a.endSizes[1] - b.endSizes[0]) < a.size * 0.05;

/** How far the second line stands below the first, in font sizes. */
export const dropOf = (a: Line, b: Line) => (a.baseline - b.baseline) / a.size;

export const firstWord = ({ text }: Line) => text.split(' ', 1)[0] ?? '';

export const lastWord = ({ text }: Line) => text.slice(text.lastIndexOf(' ') + 1);

export const isOneWord = ({ text }: Line) => !text.includes(' ');
