import { bare, COSTS, type Kind, kindOf } from './values.ts';

/** A reading that costs less than this above the best is plausible too. */
const CLOSE = 2;
// These keep the time linear: a SHA-512 in the narrowest cell, what no grammar makes up for, and more than a host name.
const [MOST_WORDS, HOPELESS, LONGEST_START] = [48, -16, 300];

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
  const [upTo, from] = [new Map([[0, 0]]), new Map([[readings.at(-1)?.end, 0]])];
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
