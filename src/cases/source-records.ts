import type { Notes } from '../auth/notes.ts';
import { emptyPart, type Part, walk } from '../documents/part.ts';
import { inSlices, numbered } from '../investigation/note-names.ts';

export interface ReadSource {
  document: Part;
  textBytes: number;
}

/** A file's first note. Its text is in the numbered notes after it, so that no one note is large. */
interface Outline {
  /** With every text left out. */
  outline: Part;
  /** Of each part's text, in reading order. */
  lengths: number[];
  textBytes: number;
}

/** Release 0.1 stored a file's text and warnings in one note. */
interface FlatSource {
  text: string;
  warnings?: string[];
  textBytes: number;
}

const withoutText = (part: Part): Part => ({ ...part, text: '', children: part.children.map(withoutText) });

/** The outline goes last, so that it is only there when the text is. */
export async function writeSource(notes: Notes, id: string, { document, textBytes }: ReadSource) {
  const texts = [...walk(document)].map(({ part }) => part.text);
  for (const [number, slice] of inSlices(texts.join('')).entries())
    await notes.write(numbered(id, number), slice);
  const lengths = texts.map(({ length }) => length);
  await notes.write(id, { outline: withoutText(document), lengths, textBytes } satisfies Outline);
}

/** Nothing unless all of it is there. */
export async function readSource(notes: Notes, id: string, name: string): Promise<ReadSource | undefined> {
  const stored = await notes.read<Outline | FlatSource>(id);
  if (!stored) return undefined;
  const { textBytes } = stored;
  if ('text' in stored) {
    return {
      document: { ...emptyPart(name), text: stored.text, warnings: stored.warnings ?? [] },
      textBytes,
    };
  }
  const total = stored.lengths.reduce((sum, length) => sum + length, 0);
  let text = '';
  for (let number = 0; text.length < total; number++) {
    const slice = await notes.read<string>(numbered(id, number));
    if (!slice) return undefined;
    text += slice;
  }
  let start = 0;
  for (const [index, { part }] of [...walk(stored.outline)].entries()) {
    part.text = text.slice(start, start + (stored.lengths[index] ?? 0));
    start += part.text.length;
  }
  return { document: stored.outline, textBytes };
}
