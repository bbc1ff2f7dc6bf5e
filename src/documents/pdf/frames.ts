import { dropOf, isSameSize, type Line } from './line.ts';

/** A column of a page, or the whole page, without what every page repeats. */
export interface Frame {
  lines: Line[];
  /** How far right of the page's first column it begins. */
  shift: number;
}

/** In font sizes. A smaller step up leads to the next cell of a table. */
const COLUMN_HEIGHT = 4;

const MOST_COLUMNS = 8;

const leftOf = (lines: Line[]) => lines.reduce((left, line) => Math.min(left, line.left), Infinity);

/** Headers and footers stand in the same place on the page before or after, but for their numbers. */
function withoutMargins(lines: Line[], index: number, pages: Line[][]): Line[] {
  function keysOf(page: Line[] = []) {
    const heights = page.map(({ baseline }) => baseline).sort((a, b) => a - b);
    return page.map(({ text, left, baseline }) => {
      const mayBeNumbered = baseline === heights[0] || baseline === heights.at(-1) || text.includes(' ');
      return `${Math.round(baseline)} ${mayBeNumbered ? text.replace(/(?<![\w.])\d{1,4}(?![\w.])/g, '#') : text + left}`;
    });
  }
  const [own, repeated] = [
    keysOf(lines),
    new Set([...keysOf(pages[index - 1]), ...keysOf(pages[index + 1])]),
  ];
  return lines.filter((_, at) => !repeated.has(own[at] ?? ''));
}

/** A column begins where the text goes up, to the top of what is there, and never comes back left. */
function columnsOf(lines: Line[]): Frame[] {
  const starts = [lines.length];
  let leftOfRest = Infinity;
  for (let index = lines.length - 1; index > 0 && starts.length < MOST_COLUMNS; index--) {
    const [end, top] = [lines[index - 1], lines[index]];
    if (!end || !top) continue;
    leftOfRest = Math.min(leftOfRest, top.left);
    if (end.right > leftOfRest || dropOf(top, end) < COLUMN_HEIGHT) continue;
    const isOver = (line: Line) =>
      isSameSize(top, line) && line.right > leftOfRest && line.baseline > top.baseline;
    if (!lines.slice(0, index).some(isOver)) starts.unshift(index);
  }
  return starts.map((end, index) => {
    const column = lines.slice(starts[index - 1] ?? 0, end);
    return { lines: column, shift: leftOf(column) - leftOf(lines) };
  });
}

export function framesOf(pages: Line[][]): Frame[] {
  /** Where each text last stood in its column. */
  const lefts = new Map<string, number[]>();
  /** A table that goes on repeats its headings first. */
  function withoutHeadings({ lines, shift }: Frame): Frame {
    const isRepeated = ({ text, left, size }: Line) =>
      lefts.get(text)?.some((before) => Math.abs(left - shift - before) < size);
    const count = lines.findIndex((line, at) => !isRepeated(line) || line.right < (lines[at - 1]?.left ?? 0));
    for (const { text, left } of lines)
      lefts.set(text, [left - shift, ...(lefts.get(text) ?? []).slice(0, MOST_COLUMNS)]);
    return { lines: /^\p{Lu}/u.test(lines[0]?.text ?? '') ? lines.slice(Math.max(0, count)) : lines, shift };
  }
  return pages.map(withoutMargins).flatMap(columnsOf).map(withoutHeadings);
}
