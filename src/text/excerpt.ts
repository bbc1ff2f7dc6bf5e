import { type Corpus, rangeAt } from './corpus.ts';

/** Characters on each side. */
const AROUND = 120;

/** What stands around a stretch of the text in its own part: the next part may be another file's. */
export function excerptAround({ text, spans }: Corpus, start: number, end: number) {
  const partStart = rangeAt(spans, start)?.start ?? 0;
  const nextPart = spans.find((span) => span.start > start);
  const partEnd = nextPart ? nextPart.start - '\n'.length : text.length;
  const from = Math.max(partStart, start - AROUND);
  const to = Math.min(partEnd, end + AROUND);
  return {
    before: (from > partStart ? '…' : '') + text.slice(from, start),
    within: text.slice(start, end),
    after: text.slice(end, to) + (to < partEnd ? '…' : ''),
  };
}
