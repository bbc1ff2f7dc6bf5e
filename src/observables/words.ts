import type { Quote } from '../text/reveal.ts';

/** One for all, since making a formatter takes far longer than using it. */
const figures = new Intl.NumberFormat('en');

export const inFigures = (count: number) => figures.format(count);

export const counted = (count: number, noun: string) =>
  `${inFigures(count)} ${noun}${count === 1 ? '' : 's'}`;

/** The first few, and how many more there are. */
export function listed(items: string[], max = 5): string {
  const more = items.length > max ? ` and ${inFigures(items.length - max)} more` : '';
  return items.slice(0, max).join(', ') + more;
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_500 ? `${Math.round(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export const describeFile = ({ size, sha256 }: { size: number; sha256: string }, quote: Quote) =>
  `${formatSize(size)}, SHA-256 ${quote(sha256)}`;
