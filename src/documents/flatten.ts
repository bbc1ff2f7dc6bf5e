import type { Corpus } from '../text/corpus.ts';
import { type Part, walk } from './part.ts';

/** The parts' texts in order, each on lines of its own. */
export function flatten(documents: Part[]): Corpus {
  const corpus: Corpus = { text: '', spans: [], marks: [], hashes: [] };
  const texts: string[] = [];
  let start = 0;
  for (const { part, place } of documents.flatMap((document) => [...walk(document)])) {
    if (part.file?.listed) corpus.hashes.push({ sha256: part.file.sha256, start, place });
    if (!part.text) continue;
    corpus.spans.push({ start, place });
    for (const mark of part.marks ?? []) {
      const end = Math.min(mark.end, part.text.length);
      if (mark.start < end) corpus.marks.push({ ...mark, start: start + mark.start, end: start + end });
    }
    texts.push(part.text);
    start += part.text.length + 1;
  }
  return { ...corpus, text: texts.join('\n') };
}
