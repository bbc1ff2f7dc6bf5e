// Sources as records that are small enough to seal without holding the page up.

import type { Part } from '../documents/part.ts';
import type { Source } from './case.ts';
import { numbered, type Records, removeUnder } from './records.ts';

const CHARACTERS_PER_RECORD = 250_000;

/** About what a part, and a mail's facts, take as JSON beside the text. */
const PART_SIZE = 100;
const MAIL_SIZE = 20_000;

/** A part without the parts below it, which follow it in reading order. A string is more of the last part's text. */
type Item = (Omit<Part, 'children' | 'preview'> & { childCount: number }) | string;

/** With the number of its part, in reading order. */
type Preview = [number, NonNullable<Part['preview']>];

interface Outline {
  sources: (Omit<Source, 'document'> & { hasDocument: boolean })[];
  recordCount: number;
}

/** Sources are stored exactly if this record is. */
export const outlineName = (name: string) => `${name} outline`;

/** These can be removed on their own. */
export const PREVIEWS = ' previews';

function* partsIn(parts: (Part | undefined)[]): Generator<Part> {
  for (const part of parts) {
    if (!part) continue;
    yield part;
    yield* partsIn(part.children);
  }
}

const partsOf = (sources: Source[]) => partsIn(sources.map(({ document }) => document));

function* itemsOf(sources: Source[]): Generator<[Item, size: number]> {
  for (const { children, preview, text, ...rest } of partsOf(sources)) {
    const beginning = text.slice(0, CHARACTERS_PER_RECORD);
    const size = beginning.length + (rest.mail ? MAIL_SIZE : PART_SIZE);
    yield [{ ...rest, text: beginning, childCount: children.length }, size];
    for (let start = beginning.length; start < text.length; start += CHARACTERS_PER_RECORD)
      yield [text.slice(start, start + CHARACTERS_PER_RECORD), CHARACTERS_PER_RECORD];
  }
}

function* previewsOf(sources: Source[]): Generator<[Preview, size: number]> {
  let number = 0;
  for (const { preview } of partsOf(sources)) {
    if (preview)
      yield [[number, preview], ('source' in preview ? preview.source : preview.base64)?.length ?? 0];
    number++;
  }
}

/** Gives the number of records that it took. */
async function writeList(records: Pick<Records, 'write'>, name: string, items: Iterable<[unknown, number]>) {
  let count = 0;
  let batch: unknown[] = [];
  let batchSize = 0;
  for (const [item, size] of items) {
    batch.push(item);
    batchSize += size;
    if (batchSize < CHARACTERS_PER_RECORD) continue;
    await records.write(numbered(name, count++), batch);
    batch = [];
    batchSize = 0;
  }
  if (batch.length) await records.write(numbered(name, count++), batch);
  return count;
}

/** All but the previews. The outline goes last, so that it is only there when the rest is. */
export async function writeSources(records: Pick<Records, 'write'>, name: string, sources: Source[]) {
  const outline: Outline = {
    recordCount: await writeList(records, `${name} parts`, itemsOf(sources)),
    sources: sources.map(({ document, ...source }) => ({ ...source, hasDocument: !!document })),
  };
  await records.write(outlineName(name), outline);
}

/** All or none, since a preview that lacks its pictures would mislead. */
export async function writePreviews(records: Records, name: string, sources: Source[]) {
  try {
    await writeList(records, name + PREVIEWS, previewsOf(sources));
  } catch (error) {
    await removeUnder(records, [name + PREVIEWS]);
    throw error;
  }
}

/** Nothing unless all of their text is there. */
export async function readSources(records: Records, name: string): Promise<Source[] | undefined> {
  const outline = await records.read<Outline>(outlineName(name));
  if (!outline) return undefined;
  const parts: Part[] = [];
  const documents: Part[] = [];
  /** The parts that still lack children, the innermost last. */
  const parents: { children: Part[]; childCount: number }[] = [];

  function add(item: Item) {
    if (typeof item === 'string') {
      (parts.at(-1) as Part).text += item;
      return;
    }
    const { childCount, ...rest } = item;
    const part: Part = { ...rest, children: [] };
    const parent = parents.at(-1);
    parts.push(part);
    const siblings = (parent?.children ?? documents).push(part);
    if (siblings === parent?.childCount) parents.pop();
    if (childCount) parents.push({ children: part.children, childCount });
  }

  for (let number = 0; number < outline.recordCount; number++) {
    const items = await records.read<Item[]>(numbered(`${name} parts`, number));
    if (!items) return undefined;
    items.forEach(add);
  }
  for (const previews of await records.names(name + PREVIEWS)) {
    for (const [number, preview] of (await records.read<Preview[]>(previews)) ?? [])
      (parts[number] as Part).preview = preview;
  }
  return outline.sources.map(({ hasDocument, ...source }) =>
    hasDocument ? { ...source, document: documents.shift() } : source,
  );
}
