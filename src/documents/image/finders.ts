/** Finds the three nested squares at a QR code's corners by their shape alone, however pale they are. */

/** One byte of brightness a pixel. */
export interface Grey {
  width: number;
  height: number;
  data: Uint8Array;
}

interface Finder {
  x: number;
  y: number;
  /** The side of one module, in pixels. */
  module: number;
  /** The brightness of its core, and of the gap around that. */
  ink: number;
  paper: number;
}

/** Where a code lies, with its quiet zone, and its two shades. */
export interface Sighting extends Pick<Finder, 'ink' | 'paper'> {
  x: number;
  y: number;
  width: number;
  height: number;
}

// A finder's shape, in modules. A line through its centre crosses ring, gap, core, gap and ring as 1:1:3:1:1.
const CORE = 3;
const CORE_AND_GAPS = 5;
const OUTER_RADIUS = 3.5;
/** From the centre to the ends of the core, of the gap and of the ring. */
const RADII = [1.5, 2.5, OUTER_RADIUS];
/** The core, with room for a tilt. */
const WIDEST_BAND = 3.5;

// The search along rows.
/** Steps of brightness that count as an edge, tried on rows in turn: a small one sees pale codes, a large one sees through noise. */
const EDGE_STEPS = [4, 12, 48];
/** Even the smallest core is three rows high. */
const ROW_STEP = 2;
/** As shares of the width that is wanted. Blur changes a gap more than it does the core. */
const CORE_TOLERANCE = 0.25;
const GAP_TOLERANCE = 0.6;
/** In modules. The first look is more lenient, since its point may be off centre. */
const LOOSE_RADIUS_TOLERANCE = 0.6;
const RADIUS_TOLERANCE = 0.45;
/** Lines through the centre. With fewer, the grain of a photo passes for a finder now and then. */
const LINES = 8;
const ANGLES = Array.from({ length: LINES }, (_, index) => (index * Math.PI) / LINES);

// The search for three finders that belong together.
/** Bounds its time. */
const MOST_FINDERS = 60;
/** Between the centres of two finders, in modules, from version 1 to 40. */
const SPAN = { least: 12, most: 180 };
/** By what share a code's sides may differ, and its finders' sizes. */
const SQUARE_TOLERANCE = 0.15;
const SIZE_TOLERANCE = 0.3;
/** Data changes shade at every other module. Between three mere icons there is nothing. */
const FEWEST_CHANGES_A_MODULE = 0.2;
/** From a finder's centre to beyond the quiet zone of a tilted code, in modules. */
const SURROUNDING = 8;

const distance = (a: Finder, b: Finder) => Math.hypot(a.x - b.x, a.y - b.y);

const isAbout = (value: number, wanted: number, tolerance: number) =>
  Math.abs(value - wanted) <= tolerance * wanted;

const shadeAt = ({ data, width }: Grey, x: number, y: number) =>
  data[Math.round(y) * width + Math.round(x)] ?? 0;

const isInk = (shade: number, { ink, paper }: Finder) => Math.abs(shade - ink) < Math.abs(shade - paper);

/** How many steps from the centre the shade changes, up to the ring's end. */
function edgesFrom(grey: Grey, finder: Finder, stepX: number, stepY: number): number[] {
  const edges: number[] = [];
  let farthest = WIDEST_BAND * finder.module;
  for (let step = 1; step <= farthest && edges.length < RADII.length; step++) {
    const shade = shadeAt(grey, finder.x + step * stepX, finder.y + step * stepY);
    const isInGap = edges.length === 1;
    if (isInk(shade, finder) !== isInGap) continue;
    // The edge lies between this pixel and the one before.
    edges.push(step - 0.5);
    farthest = step + WIDEST_BAND * finder.module;
  }
  return edges;
}

/** If a line through the finder's point crosses its bands: their unit, and how far off centre that point is. */
function crossSection(grey: Grey, finder: Finder, stepX: number, stepY: number, tolerance: number) {
  const ahead = edgesFrom(grey, finder, stepX, stepY);
  if (ahead.length < RADII.length) return undefined;
  const behind = edgesFrom(grey, finder, -stepX, -stepY);
  if (behind.length < RADII.length) return undefined;
  const radii = ahead.map((edge, index) => (edge + (behind[index] ?? 0)) / 2);
  const unit = (radii.at(-1) ?? 0) / OUTER_RADIUS;
  const fits = RADII.every((radius, index) => Math.abs((radii[index] ?? 0) / unit - radius) <= tolerance);
  return fits ? { unit, offset: ((ahead[1] ?? 0) - (behind[1] ?? 0)) / 2 } : undefined;
}

function confirm(grey: Grey, finder: Finder): Finder | undefined {
  const sizes: number[] = [];
  for (const angle of ANGLES) {
    const section = crossSection(grey, finder, Math.cos(angle), Math.sin(angle), RADIUS_TOLERANCE);
    if (!section) return undefined;
    sizes.push(section.unit);
  }
  return { ...finder, module: Math.min(...sizes) };
}

/** Notes in `edges` where a row turns from growing darker to growing lighter, or back, by `step`. Gives their number. */
function markEdges(row: Uint8Array, step: number, edges: Int32Array): number {
  let count = 0;
  let extreme = row[0] ?? 0;
  let direction = 1;
  for (let x = 1; x < row.length; x++) {
    const shade = row[x] ?? 0;
    if (shade === extreme) continue;
    const change = (shade - extreme) * direction;
    if (change > 0) extreme = shade;
    else if (change <= -step) {
      edges[count++] = x;
      extreme = shade;
      direction = -direction;
    }
  }
  return count;
}

/** Places where a row crosses a core between two gaps, each a third as wide, and the column does much the same. */
export function candidatesIn(grey: Grey): Finder[] {
  const candidates: Finder[] = [];
  const edges = new Int32Array(grey.width);
  for (let y = 0; y < grey.height; y += ROW_STEP) {
    const row = grey.data.subarray(y * grey.width, (y + 1) * grey.width);
    const count = markEdges(row, EDGE_STEPS[(y / ROW_STEP) % EDGE_STEPS.length] ?? 0, edges);
    for (let index = 3; index < count; index++) {
      const gapStart = edges[index - 3] ?? 0;
      const coreStart = edges[index - 2] ?? 0;
      const coreEnd = edges[index - 1] ?? 0;
      const module = ((edges[index] ?? 0) - gapStart) / CORE_AND_GAPS;
      const coreFits = isAbout(coreEnd - coreStart, CORE * module, CORE_TOLERANCE);
      if (!coreFits || !isAbout(coreStart - gapStart, module, GAP_TOLERANCE)) continue;
      const x = (coreStart + coreEnd) >> 1;
      const candidate = { x, y, module, ink: row[x] ?? 0, paper: row[(gapStart + coreStart) >> 1] ?? 0 };
      const upright = crossSection(grey, candidate, 0, 1, LOOSE_RADIUS_TOLERANCE);
      if (upright) candidates.push({ ...candidate, y: Math.round(y + upright.offset) });
    }
  }
  return candidates;
}

function findersAmong(candidates: Finder[], grey: Grey): Finder[] {
  const finders: Finder[] = [];
  for (const candidate of candidates) {
    const finder = confirm(grey, candidate);
    if (!finder) continue;
    const isNew = finders.every((known) => distance(known, finder) > CORE * finder.module);
    if (isNew) finders.push(finder);
    if (finders.length === MOST_FINDERS) break;
  }
  return finders;
}

function changesBetween(grey: Grey, from: Finder, to: Finder): number {
  const steps = Math.round(distance(from, to) / from.module);
  let changes = 0;
  let wasInk = true;
  for (let step = 1; step <= steps; step++) {
    const share = step / steps;
    const shade = shadeAt(grey, from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share);
    if (isInk(shade, from) !== wasInk) changes++;
    wasInk = isInk(shade, from);
  }
  // The finders' own bands give three each.
  return changes - 2 * RADII.length;
}

function formSquare(corner: Finder, a: Finder, b: Finder): boolean {
  const side = distance(corner, a);
  return (
    isAbout(distance(corner, b), side, SQUARE_TOLERANCE) &&
    isAbout(distance(a, b), side * Math.SQRT2, SQUARE_TOLERANCE)
  );
}

const looksLike = ({ module, ink, paper }: Finder, other: Finder) =>
  isAbout(module, other.module, SIZE_TOLERANCE) && isInk(ink, other) && !isInk(paper, other);

function isCode(grey: Grey, corner: Finder, a: Finder, b: Finder): boolean {
  if (!formSquare(corner, a, b) || !looksLike(a, corner) || !looksLike(b, corner)) return false;
  const span = distance(corner, a) / corner.module;
  if (span < SPAN.least || span > SPAN.most) return false;
  const changes = [
    changesBetween(grey, corner, a),
    changesBetween(grey, corner, b),
    changesBetween(grey, a, b),
  ];
  const modulesBetween = changes.length * (span - 2 * OUTER_RADIUS);
  return changes.reduce((sum, count) => sum + count) >= FEWEST_CHANGES_A_MODULE * modulesBetween;
}

function toSighting(corner: Finder, a: Finder, b: Finder): Sighting {
  const margin = SURROUNDING * corner.module;
  const fourth = { x: a.x + b.x - corner.x, y: a.y + b.y - corner.y };
  const xs = [corner.x, a.x, b.x, fourth.x];
  const ys = [corner.y, a.y, b.y, fourth.y];
  const [x, y] = [Math.floor(Math.min(...xs) - margin), Math.floor(Math.min(...ys) - margin)];
  const [width, height] = [Math.ceil(Math.max(...xs) + margin - x), Math.ceil(Math.max(...ys) + margin - y)];
  return { x, y, width, height, ink: corner.ink, paper: corner.paper };
}

/** Each finder belongs to one code, and to the nearest two that fit. */
export function sightCodes(grey: Grey, candidates: Finder[]): Sighting[] {
  const free = new Set(findersAmong(candidates, grey));
  const sightings: Sighting[] = [];
  for (const corner of free) {
    const others = [...free].filter((finder) => finder !== corner);
    others.sort((a, b) => distance(corner, a) - distance(corner, b));
    const pairs = others.flatMap((a, index) => others.slice(0, index).map((b) => [a, b] as const));
    const pair = pairs.find(([a, b]) => isCode(grey, corner, a, b));
    if (!pair) continue;
    sightings.push(toSighting(corner, ...pair));
    for (const finder of [corner, ...pair]) free.delete(finder);
  }
  return sightings;
}
