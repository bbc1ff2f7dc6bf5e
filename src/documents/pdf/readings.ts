import { bare, COSTS, type Kind, kindOf } from './values.ts';

/** A reading that costs less than this above the best is plausible too. */
const CLOSE = 2;
// These three keep the time linear.
/** Enough for a SHA-512 in the narrowest cell. */
const MOST_WORDS = 48;
/** Points against joining that no grammar makes up for. */
const HOPELESS = -16;
/** More than a host name: what is no value by then will not become one. */
const LONGEST_START = 300;

/** The words from `start` up to `end`, read as one. */
export interface Reading {
  start: number;
  end: number;
  words: string[];
  text: string;
  kind: Kind;
  cost: number;
}

/** Every way to take words of a run together. `points[n]` speak for joining word n to the next. */
export function allReadings(run: string[], points: number[]): Reading[] {
  const readings: Reading[] = [];
  for (const start of run.keys()) {
    let gained = 0;
    for (let end = start + 1; end <= Math.min(run.length, start + MOST_WORDS) && gained > HOPELESS; end++) {
      const words = run.slice(start, end);
      const kind = kindOf(words);
      if (kind) readings.push({ start, end, words, text: bare(words), kind, cost: COSTS[kind] - gained });
      else if (words.join('').length > LONGEST_START) break;
      gained += points[end - 1] ?? 0;
    }
  }
  return readings;
}

/** Those that are part of the cheapest way through the whole run, or of one close to it. */
export function plausible(readings: Reading[]): Reading[] {
  // For each place between words, the cheapest way to it from the run's start, and from it to the run's end.
  const upTo = new Map([[0, 0]]);
  const from = new Map([[readings.at(-1)?.end, 0]]);
  const costUpTo = (index: number) => upTo.get(index) ?? Infinity;
  const costFrom = (index: number) => from.get(index) ?? Infinity;
  for (const { start, end, cost } of readings) upTo.set(end, Math.min(costUpTo(end), costUpTo(start) + cost));
  for (const { start, end, cost } of readings.toReversed()) {
    from.set(start, Math.min(costFrom(start), cost + costFrom(end)));
  }
  return readings.filter(
    ({ start, end, cost }) => costUpTo(start) + cost + costFrom(end) < costFrom(0) + CLOSE,
  );
}
