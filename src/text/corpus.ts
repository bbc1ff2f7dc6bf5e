import type { Location } from './location.ts';
import type { Mark } from './passage.ts';

/** Where a part's text begins in the whole. */
export interface Span {
  start: number;
  location: Location;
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

/** The name of the input's file that has this hash, or its whole path if a different file has that name too. */
export function fileNameOf(hashes: Corpus['hashes'], value: string): string | undefined {
  const file = hashes.find(({ sha256 }) => sha256 === value.toLowerCase());
  if (!file) return undefined;
  const { name, path } = file.location;
  return hashes.some(({ sha256, location }) => location.name === name && sha256 !== file.sha256)
    ? path
    : name;
}
