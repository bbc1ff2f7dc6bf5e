// Releases up to 0.5.0 stored sources as one outline, with their text in numbered records.

import { walk } from '../../documents/part.ts';
import type { Source } from '../case.ts';
import { numbered, type Records } from '../records.ts';

interface Outline {
  /** With every part's text left out. */
  sources: Source[];
  /** Of each part's text, in reading order. */
  lengths: number[];
}

const partsOf = (sources: Source[]) =>
  sources.flatMap(({ document }) => (document ? [...walk(document)] : [])).map(({ part }) => part);

/** Puts the text back into an outline's parts. Nothing unless all of it is there. */
export async function fillOutline(
  records: Records,
  name: string,
  { sources, lengths }: Outline,
): Promise<Source[] | undefined> {
  const total = lengths.reduce((sum, length) => sum + length, 0);
  let text = '';
  for (let number = 0; text.length < total; number++) {
    const slice = await records.read<string>(numbered(name, number));
    if (!slice) return undefined;
    text += slice;
  }
  let start = 0;
  for (const [index, part] of partsOf(sources).entries()) {
    part.text = text.slice(start, start + (lengths[index] ?? 0));
    start += part.text.length;
  }
  return sources;
}

export async function readOutlined(records: Records, name: string): Promise<Source[] | undefined> {
  const outline = await records.read<Outline>(name);
  return outline && fillOutline(records, name, outline);
}
