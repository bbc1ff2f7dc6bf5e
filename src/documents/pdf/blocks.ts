import { type Frame, framesOf } from './frames.ts';
import { around, dropOf, INDENT, isLevel, isOneWord, isSameSize, type Line, overlaps } from './line.ts';

// Step 1: are two lines one block? Distances are in font sizes.
const [TIGHTEST_PITCH, WIDEST_PITCH] = [0.7, 3.3];
/** A step this much longer than the one before or after it lies between paragraphs. A raised mark adds less. */
const PARAGRAPH_GAP = 0.5;
/** How near to a page's top or bottom a line stands that goes on over its edge. */
const PAGE_END = 8;
const BLOCK_LINES = 3;
const OUTERMOST_LINES = 80;

/** Where a line may go on: in its `block`, `over` a column's or page's end, or in `another` paragraph. */
interface Step {
  next: Line;
  into: 'block' | 'over' | 'another';
}

export interface Wrap extends Step {
  line: Line;
  /** The lines of its page, and its place among them. */
  page: Line[];
  index: number;
}

export type Wraps = Map<Line, Wrap>;

const isUnder = (line: Line, other: Line) =>
  dropOf(line, other) > TIGHTEST_PITCH &&
  dropOf(line, other) < WIDEST_PITCH &&
  isSameSize(line, other) &&
  overlaps(line, other);

function nextDrawn(lines: Line[], index: number): Step | undefined {
  const [before, line, next, after] = [-1, 0, 1, 2].map((step) => lines[index + step]);
  if (!line || !next || !isUnder(line, next)) return undefined;
  if (line.paragraph) return { next, into: line.paragraph === next.paragraph ? 'block' : 'another' };
  const pitch = Math.min(
    before && isUnder(before, line) ? dropOf(before, line) : Infinity,
    after && isUnder(next, after) ? dropOf(next, after) : Infinity,
  );
  return { next, into: dropOf(line, next) < pitch + PARAGRAPH_GAP ? 'block' : 'another' };
}

/** Some programs draw a table line by line. A line that only carries cells on has fewer of them than a row. */
function nextInCell(line: Line, nearby: Line[]): Step | undefined {
  const later = nearby.slice(nearby.indexOf(line));
  const next = later.find((other) => isUnder(line, other) && dropOf(line, other) < WIDEST_PITCH / 2);
  const cellsBeside = (cell: Line) => nearby.filter((other) => isLevel(cell, other)).length;
  const isRowAbove = (other: Line) =>
    next &&
    overlaps(line, other) &&
    other.baseline >= line.baseline &&
    cellsBeside(other) > cellsBeside(next);
  return next && !line.paragraph && nearby.some(isRowAbove) ? { next, into: 'another' } : undefined;
}

/** The lowest (1) or highest (-1) line of each of a frame's columns of cells. */
function outermost({ lines }: Frame, direction: number): Line[] {
  const sorted = lines.toSorted((a, b) => direction * (a.baseline - b.baseline)).slice(0, OUTERMOST_LINES);
  const isHiddenBy = (line: Line, other: Line) =>
    isSameSize(line, other) && direction * dropOf(line, other) > (overlaps(line, other) ? 0.5 : PAGE_END);
  return sorted.filter((line) => !sorted.some((other) => isHiddenBy(line, other)));
}

/** Each line at a frame's end, with the line at the top of the same column in the next. */
function stepsOver(before: Frame, after: Frame): [Line, Step][] {
  const [tops, shift] = [outermost(after, -1), after.shift - before.shift];
  return outermost(before, 1)
    .reverse()
    .flatMap((end): [Line, Step][] => {
      const moved = { ...end, left: end.left + shift, right: end.right + shift };
      const under = tops.filter((top) => isSameSize(end, top) && overlaps(moved, top));
      const [next] = under.sort((a, b) => Math.abs(a.left - moved.left) - Math.abs(b.left - moved.left));
      return next ? [[end, { next, into: 'over' }]] : [];
    });
}

/** A line goes on in one line at most, and the surest kind of step has the first choice. */
export function findWraps(pages: Line[][]): Wraps {
  const places = pages.flatMap((page) => page.map((line, index) => ({ line, page, index })));
  const frames = framesOf(pages);
  const body = new Set(frames.flatMap(({ lines }) => lines));
  const over = new Map(frames.slice(1).flatMap((after, index) => stepsOver(frames[index] ?? after, after)));
  // A footer or a repeated heading must not come between a page's last line and the next one's first.
  const isPlain = (line: Line, { next, into }: Step) =>
    into === 'block' && (body.has(line) ? body.has(next) : !/^\p{Lu}/u.test(line.text));
  const wraps: Wraps = new Map();
  const taken = new Set<Line>();
  function link(stepFrom: (line: Line, page: Line[], index: number) => Step | undefined) {
    for (const { line, page, index } of places) {
      const step = wraps.has(line) ? undefined : stepFrom(line, page, index);
      if (!step || taken.has(step.next)) continue;
      wraps.set(line, { ...step, line, page, index });
      taken.add(step.next);
    }
  }
  link((line, page, index) => [nextDrawn(page, index)].find((step) => step && isPlain(line, step)));
  link((line) => over.get(line));
  link((_, page, index) => nextDrawn(page, index));
  link((line, page, index) => nextInCell(line, around(page, index)));
  return wraps;
}

/** The lines of a block, a few each way. For a line that stands alone, the other words in its column. */
export function blockAround({ line, next, into, page, index }: Wrap, wraps: Wraps): Line[] {
  const goesOn = (at: number) => page[at] && wraps.get(page[at])?.into === 'block';
  let [first, last] = [index, into !== 'over' && next === page[index + 1] ? index + 1 : index];
  while (first > index - BLOCK_LINES && goesOn(first - 1)) first--;
  while (last < index + BLOCK_LINES && goesOn(last)) last++;
  if (last > first) return page.slice(first, last + 1);
  const isInColumn = (other: Line) => Math.abs(other.left - line.left) < 1 && isSameSize(line, other);
  return around(page, index).filter((other) => other === line || (isOneWord(other) && isInColumn(other)));
}

/** Other lines of its column that wrap where this one does. */
export const endingAlike = ({ line, page, index }: Wrap, wraps: Wraps) =>
  around(page, index)
    .filter((other) => other !== line && wraps.has(other) && Math.abs(other.right - line.right) < line.size)
    .filter((other) => Math.abs(other.left - line.left) < line.size * INDENT);

/** The wraps that a word could run on through: each but the last leads to a line that holds nothing else. */
export function wrapsFrom(line: Line, wraps: Wraps): Wrap[] {
  const run: Wrap[] = [];
  let wrap = wraps.get(line);
  while (wrap) {
    run.push(wrap);
    wrap = isOneWord(wrap.next) ? wraps.get(wrap.next) : undefined;
  }
  return run;
}
