import { type Part, walk } from '../documents/part.ts';
import type { Source } from './case.ts';
import { numbered, type Records } from './records.ts';

/** Small enough that sealing one record never holds the page up. */
const CHARACTERS_PER_RECORD = 250_000;

/** The first record of some sources. Their parts' text is in the numbered records after it. */
interface Outline {
  /** With every part's text left out. */
  sources: Source[];
  /** Of each part's text, in reading order. */
  lengths: number[];
}

const withoutText = (part: Part): Part => ({ ...part, text: '', children: part.children.map(withoutText) });

const partsOf = (sources: Source[]) =>
  sources.flatMap(({ document }) => (document ? [...walk(document)] : [])).map(({ part }) => part);

/** The outline goes last, so that it is only there when the text is. */
export async function writeSources(records: Records, name: string, sources: Source[]) {
  const texts = partsOf(sources).map(({ text }) => text);
  const text = texts.join('');
  for (let number = 0; number * CHARACTERS_PER_RECORD < text.length; number++) {
    const start = number * CHARACTERS_PER_RECORD;
    await records.write(numbered(name, number), text.slice(start, start + CHARACTERS_PER_RECORD));
  }
  const outline: Outline = {
    sources: sources.map((source) => ({
      ...source,
      document: source.document && withoutText(source.document),
    })),
    lengths: texts.map(({ length }) => length),
  };
  await records.write(name, outline);
}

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

export async function readSources(records: Records, name: string): Promise<Source[] | undefined> {
  const outline = await records.read<Outline>(name);
  return outline && fillOutline(records, name, outline);
}
