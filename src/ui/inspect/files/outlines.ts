// The list needs only a document's warnings and notes, and a mailbox has a hundred thousand other parts.

import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { type Part, somePart } from '../../../documents/part.ts';
import type { DraftFile } from '../../../investigation/draft.ts';

/** In milliseconds. After this long the page gets its turn. */
const TIME_SLICE = 10;

const outlines = new WeakMap<Part, Part>();

const hasRemark = ({ warnings, note }: Part) => warnings.length > 0 || note;

/** Every file stays, if only by its name, since files of one name are numbered. */
async function outlineOf(part: Part, pause: () => Promise<void> | undefined): Promise<Part> {
  const children: Part[] = [];
  const isPlain = part.mail && !somePart(part, hasRemark);
  for (const child of isPlain ? [] : part.children) {
    const outline = await outlineOf(child, pause);
    if (child.kind === 'file' || hasRemark(outline) || outline.children.length) children.push(outline);
  }
  await pause();
  return { ...part, children };
}

async function outlineAll(documents: Part[], signal: AbortSignal) {
  let sliceEnd = performance.now() + TIME_SLICE;
  async function nextSlice() {
    await new Promise((resolve) => setTimeout(resolve));
    sliceEnd = performance.now() + TIME_SLICE;
  }
  const pause = () => (performance.now() > sliceEnd ? nextSlice() : undefined);
  for (const document of documents) {
    if (signal.aborted) return;
    if (!outlines.has(document)) outlines.set(document, await outlineOf(document, pause));
  }
}

function withOutline(file: DraftFile): DraftFile {
  const { document } = file;
  return document ? { ...file, document: outlines.get(document) ?? { ...document, children: [] } } : file;
}

/** The files, each document cut down to its remarks. That is done once for a document, which until then has none. */
export function useOutlines(files: DraftFile[]): DraftFile[] {
  const [rounds, setRounds] = useState(0);
  useLayoutEffect(() => {
    const outdated = new AbortController();
    const documents = files.flatMap(({ document }) =>
      document && !outlines.has(document) ? [document] : [],
    );
    if (documents.length) outlineAll(documents, outdated.signal).then(() => setRounds((count) => count + 1));
    return () => outdated.abort();
  }, [files]);
  return useMemo(() => files.map(withOutline), [files, rounds]);
}
