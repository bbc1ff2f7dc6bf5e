import type { Mark } from './passage.ts';

/** Where a part's text begins in the whole, and the labels that lead to it. */
export interface Span {
  start: number;
  place: string;
}

/** The text that IROH gets, and the map from its offsets back to the parts. Lists are in the text's order. */
export interface Corpus {
  text: string;
  spans: Span[];
  marks: Mark[];
  /** Computed in the browser, and no part of the text. */
  hashes: (Span & { sha256: string })[];
}

/** The last of the ranges that begins at or before the offset. */
export function rangeAt<Range extends { start: number }>(ranges: Range[], offset: number): Range | undefined {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((ranges[middle]?.start ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return ranges[low - 1];
}

/** The name of the file that has this hash, if one of the input's has. */
export const fileNameOf = (hashes: Corpus['hashes'], value: string) =>
  hashes
    .find(({ sha256 }) => sha256 === value)
    ?.place.split(' › ')
    .at(-1);
