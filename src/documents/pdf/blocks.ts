import { type Frame, framesOf } from './frames.ts';
import {
  around,
  dropOf,
  INDENT,
  isLevel,
  isOneWord,
  isSameSize,
  type Line,
  overlaps,
  startsWithCapital,
} from './line.ts';

// Step 1: are two lines one block? Distances are in font sizes.

/** The step from one line of a block down to the next, which may be double spaced. */
const PITCH = { least: 0.7, most: 3.3, mostInCell: 1.65 };
/** A step this much longer than the one before or after it lies between paragraphs. A raised mark adds less. */
const PARAGRAPH_GAP = 0.5;
/** How near to a page's top or bottom a line stands that goes on over its edge. */
const PAGE_END = 8;
/** In one column of cells, a line this much further out is another line, and not just a raised piece. */
const FURTHER_OUT = 0.5;
/** In points: the left edges of one column differ only by rounding. */
const SAME_LEFT = 1;
/** How many lines each way show where a block's right edge is. */
const BLOCK_LINES = 3;
/** How many lines at a frame's top or bottom are compared with each other. It keeps the time linear. */
const OUTERMOST_LINES = 80;

/** Where a line may go on: in its `block`, `over` a column's or page's end, or in `another` paragraph. */
interface Step {
  next: Line;
  into: 'block' | 'over' | 'another';
}

interface Place {
  line: Line;
  /** The lines of its page, and its place among them. */
  page: Line[];
  index: number;
}

export type Wrap = Place & Step;

export type Wraps = Map<Line, Wrap>;

function isUnder(line: Line, other: Line): boolean {
  const drop = dropOf(line, other);
  return drop > PITCH.least && drop < PITCH.most && isSameSize(line, other) && overlaps(line, other);
}

const pitchBetween = (line?: Line, next?: Line) =>
  line && next && isUnder(line, next) ? dropOf(line, next) : Infinity;

function nextDrawn({ line, page, index }: Place): Step | undefined {
  const next = page[index + 1];
  if (!next || !isUnder(line, next)) return undefined;
  if (line.paragraph) return { next, into: line.paragraph === next.paragraph ? 'block' : 'another' };
  const pitch = Math.min(pitchBetween(page[index - 1], line), pitchBetween(next, page[index + 2]));
  return { next, into: dropOf(line, next) < pitch + PARAGRAPH_GAP ? 'block' : 'another' };
}

/** A footer or a repeated heading must not come between a page's last line and the next one's first. */
function nextInBlock(place: Place, body: Set<Line>): Step | undefined {
  const step = nextDrawn(place);
  if (step?.into !== 'block') return undefined;
  if (body.has(place.line)) return body.has(step.next) ? step : undefined;
  return startsWithCapital(place.line) ? undefined : step;
}

/** Some programs draw a table line by line. A line that only carries cells on has fewer of them than a row. */
function nextInCell({ line, page, index }: Place): Step | undefined {
  if (line.paragraph) return undefined;
  const nearby = around(page, index);
  const later = nearby.slice(nearby.indexOf(line));
  const next = later.find((other) => isUnder(line, other) && dropOf(line, other) < PITCH.mostInCell);
  if (!next) return undefined;
  const cellsBeside = (cell: Line) => nearby.filter((other) => isLevel(cell, other)).length;
  const isRowAbove = (other: Line) =>
    overlaps(line, other) && other.baseline >= line.baseline && cellsBeside(other) > cellsBeside(next);
  return nearby.some(isRowAbove) ? { next, into: 'another' } : undefined;
}

/** The highest or lowest line of each of a frame's columns of cells. */
function outermost({ lines }: Frame, edge: 'top' | 'bottom'): Line[] {
  const direction = edge === 'bottom' ? 1 : -1;
  const sorted = lines.toSorted((a, b) => direction * (a.baseline - b.baseline)).slice(0, OUTERMOST_LINES);
  function isHiddenBy(line: Line, other: Line) {
    const leeway = overlaps(line, other) ? FURTHER_OUT : PAGE_END;
    return isSameSize(line, other) && direction * dropOf(line, other) > leeway;
  }
  return sorted.filter((line) => !sorted.some((other) => isHiddenBy(line, other)));
}

/** Each line at a frame's end, with the line at the top of the same column in the next. */
function stepsOver(frames: Frame[]): Map<Line, Step> {
  const steps = new Map<Line, Step>();
  for (const [index, before] of frames.entries()) {
    const after = frames[index + 1];
    if (!after) break;
    const tops = outermost(after, 'top');
    const shift = after.shift - before.shift;
    for (const end of outermost(before, 'bottom')) {
      const moved = { ...end, left: end.left + shift, right: end.right + shift };
      const offsetOf = (top: Line) => Math.abs(top.left - moved.left);
      const inColumn = tops.filter((top) => isSameSize(end, top) && overlaps(moved, top));
      const [next] = inColumn.sort((a, b) => offsetOf(a) - offsetOf(b));
      if (next) steps.set(end, { next, into: 'over' });
    }
  }
  return steps;
}

/** A line goes on in one line at most, and the surest kind of step has the first choice. */
export function findWraps(pages: Line[][]): Wraps {
  const places = pages.flatMap((page) => page.map((line, index) => ({ line, page, index })));
  const frames = framesOf(pages);
  const body = new Set(frames.flatMap(({ lines }) => lines));
  const over = stepsOver(frames);
  const surestFirst = [
    (place: Place) => nextInBlock(place, body),
    (place: Place) => over.get(place.line),
    nextDrawn,
    nextInCell,
  ];
  const wraps: Wraps = new Map();
  const taken = new Set<Line>();
  for (const stepFrom of surestFirst) {
    for (const place of places) {
      if (wraps.has(place.line)) continue;
      const step = stepFrom(place);
      if (!step || taken.has(step.next)) continue;
      wraps.set(place.line, { ...step, ...place });
      taken.add(step.next);
    }
  }
  return wraps;
}

/** The lines of a block, a few each way. For a line that stands alone, the other words in its column. */
export function blockAround({ line, next, into, page, index }: Wrap, wraps: Wraps): Line[] {
  const goesOn = (at: number) => page[at] && wraps.get(page[at])?.into === 'block';
  let first = index;
  let last = into !== 'over' && next === page[index + 1] ? index + 1 : index;
  while (first > index - BLOCK_LINES && goesOn(first - 1)) first--;
  while (last < index + BLOCK_LINES && goesOn(last)) last++;
  if (last > first) return page.slice(first, last + 1);
  const isInColumn = (other: Line) => Math.abs(other.left - line.left) < SAME_LEFT && isSameSize(line, other);
  return around(page, index).filter((other) => other === line || (isOneWord(other) && isInColumn(other)));
}

/** Other lines of its column that wrap where this one does. */
export function endingAlike({ line, page, index }: Wrap, wraps: Wraps): Line[] {
  const hasSameEdges = (other: Line) =>
    Math.abs(other.right - line.right) < line.size && Math.abs(other.left - line.left) < line.size * INDENT;
  return around(page, index).filter((other) => other !== line && wraps.has(other) && hasSameEdges(other));
}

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
