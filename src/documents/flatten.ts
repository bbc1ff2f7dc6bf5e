import type { Corpus } from '../text/corpus.ts';
import { atOnce, type Work } from '../text/slices.ts';
import { inReadingOrder, type LocatedPart } from './locations.ts';

/** The parts' texts in order, each on lines of its own. */
export function* flattening(documents: LocatedPart[]): Work<Corpus> {
  const corpus: Corpus = { text: '', spans: [], marks: [], hashes: [] };
  const texts: string[] = [];
  let start = 0;
  for (const { part, location } of inReadingOrder(documents)) {
    if (part.file) yield;
    if (part.file?.listed) corpus.hashes.push({ sha256: part.file.sha256, start, location });
    if (!part.text) continue;
    corpus.spans.push({ start, location });
    for (const mark of part.marks ?? []) {
      const end = Math.min(mark.end, part.text.length);
      if (mark.start < end) corpus.marks.push({ ...mark, start: start + mark.start, end: start + end });
    }
    texts.push(part.text);
    start += part.text.length + 1;
  }
  yield;
  return { ...corpus, text: texts.join('\n') };
}

export const flatten = (documents: LocatedPart[]) => atOnce(flattening(documents));
