import { dropOf, isSameSize, type Line, startsWithCapital } from './line.ts';

/** A column of a page, or the whole page, without what every page repeats. */
export interface Frame {
  lines: Line[];
  /** How far right of the page's first column it begins. */
  shift: number;
}

/** In font sizes. A smaller step up leads to the next cell of a table. */
const COLUMN_HEIGHT = 4;
/** Keeps the time linear. */
const MOST_COLUMNS = 8;
const PAGE_NUMBER = /(?<![\w.])\d{1,4}(?![\w.])/g;

const leftOf = (lines: Line[]) => lines.reduce((left, line) => Math.min(left, line.left), Infinity);

/** For each line, what it would have in common with the same header or footer on another page. */
function marginKeys(page: Line[] = []): string[] {
  const heights = page.map(({ baseline }) => baseline).sort((a, b) => a - b);
  return page.map(({ text, left, baseline }) => {
    // A number that stands alone further in is a table's cell.
    const mayBeNumbered = baseline === heights[0] || baseline === heights.at(-1) || text.includes(' ');
    const content = mayBeNumbered ? text.replace(PAGE_NUMBER, '#') : text + left;
    return `${Math.round(baseline)} ${content}`;
  });
}

/** Headers and footers stand in the same place on the page before or after, but for their numbers. */
function withoutMargins(page: Line[], index: number, pages: Line[][]): Line[] {
  const keys = marginKeys(page);
  const repeated = new Set([...marginKeys(pages[index - 1]), ...marginKeys(pages[index + 1])]);
  return page.filter((_, at) => !repeated.has(keys[at] ?? ''));
}

/** A column begins where the text goes up, to the top of what is there, and never comes back left. */
function columnsOf(lines: Line[]): Frame[] {
  const ends = [lines.length];
  let leftOfRest = Infinity;
  for (let index = lines.length - 1; index > 0 && ends.length < MOST_COLUMNS; index--) {
    const [bottom, top] = [lines[index - 1], lines[index]];
    if (!bottom || !top) continue;
    leftOfRest = Math.min(leftOfRest, top.left);
    if (bottom.right > leftOfRest || dropOf(top, bottom) < COLUMN_HEIGHT) continue;
    const isAboveTop = (line: Line) =>
      isSameSize(top, line) && line.right > leftOfRest && line.baseline > top.baseline;
    if (!lines.slice(0, index).some(isAboveTop)) ends.unshift(index);
  }
  return ends.map((end, index) => {
    const column = lines.slice(ends[index - 1] ?? 0, end);
    return { lines: column, shift: leftOf(column) - leftOf(lines) };
  });
}

/** Where in their columns the texts of earlier frames last stood. */
type Lefts = Map<string, number[]>;

/** A table that goes on repeats its headings first, in one row. */
function countHeadings({ lines, shift }: Frame, earlier: Lefts): number {
  if (!lines[0] || !startsWithCapital(lines[0])) return 0;
  const isRepeated = ({ text, left, size }: Line) =>
    earlier.get(text)?.some((before) => Math.abs(left - shift - before) < size);
  const startsRow = (line: Line, index: number) => line.right < (lines[index - 1]?.left ?? 0);
  const firstOfBody = lines.findIndex((line, index) => !isRepeated(line) || startsRow(line, index));
  return Math.max(0, firstOfBody);
}

function withoutHeadings(frames: Frame[]): Frame[] {
  const earlier: Lefts = new Map();
  return frames.map((frame) => {
    const { lines, shift } = frame;
    const headings = countHeadings(frame, earlier);
    for (const { text, left } of lines) {
      const before = earlier.get(text) ?? [];
      earlier.set(text, [left - shift, ...before.slice(0, MOST_COLUMNS)]);
    }
    return { lines: lines.slice(headings), shift };
  });
}

export const framesOf = (pages: Line[][]): Frame[] =>
  withoutHeadings(pages.map(withoutMargins).flatMap(columnsOf));
