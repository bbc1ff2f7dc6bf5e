import type { Notes } from '../auth/notes.ts';
import type { RunInput } from '../cases/input.ts';
import { readSource } from '../cases/source-records.ts';
import type { Range } from '../iroh/batches.ts';
import { InputError } from '../text/limits.ts';
import type { Run } from './active-case.ts';
import { basisOf } from './changes.ts';
import type { Draft } from './draft.ts';
import type { Sources } from './files.ts';
import { createJournal, type Entry, type Journal, type Page } from './journal.ts';
import { namesUnder, newNoteName } from './note-names.ts';

interface Work {
  notes: Notes;
  tabId: string;
  draft: Draft;
  sources: Sources;
  opener(input: RunInput): Promise<(journal: Journal) => Run>;
}

async function restoreSources({ notes, draft, sources }: Work, asCopies: boolean) {
  for (const { id, name } of draft.sources.value) {
    const stored = await readSource(notes, id, name).catch(() => undefined);
    if (!stored) {
      sources.update(id, { problem: 'Its text is no longer stored. Open the file again.' });
      continue;
    }
    const ownId = asCopies ? newNoteName('file') : id;
    if (asCopies) await sources.keep(ownId, stored);
    sources.update(id, { id: ownId, ...stored });
  }
}

/** Nothing unless the whole input is there. A reply that is missing only leaves its part unchecked. */
async function readJournal(notes: Notes, id: string) {
  const names = await namesUnder(notes, [id]);
  const pages: (Page | undefined)[] = [];
  for (const name of names) pages.push(await notes.read<Page>(name));
  const [first] = pages;
  const text = pages.map((page) => (page?.kind === 'text' ? page.text : '')).join('');
  if (first?.kind !== 'input' || text.length !== first.length) return undefined;
  return {
    input: { ...first.input, corpus: { ...first.input.corpus, text } },
    entries: pages.filter((page): page is Entry => !!page && page.kind !== 'input' && page.kind !== 'text'),
    nextNumber: Number(names.at(-1)?.slice(id.length)) + 1,
  };
}

function uninspected(length: number, entries: Entry[]): Range[] {
  const covered = entries.filter((entry) => entry.kind === 'inspected').sort((a, b) => a.start - b.start);
  const left: Range[] = [];
  let position = 0;
  for (const { start, end } of [...covered, { start: length, end: length }]) {
    if (start > position) left.push([position, start]);
    position = Math.max(position, end);
  }
  return left;
}

/** For a run of release 0.2.0. Its files are known by their hashes, and the text is taken to be unchanged. */
function guessBasis(input: RunInput, draft: Draft) {
  const hashes = new Set(input.sources.map(({ sha256 }) => sha256));
  const inspected = draft.sources.value.filter(({ document }) => hashes.has(document?.file?.sha256));
  return basisOf(draft.text.value, inspected);
}

async function restoreRun({ notes, draft, opener }: Work, id: string, asCopy: boolean): Promise<Run> {
  const saved = await readJournal(notes, id).catch(() => undefined);
  if (!saved) {
    draft.runId.value = undefined;
    throw new InputError('The last results are no longer stored. Press Inspect to get them again.');
  }
  const { input, entries, nextNumber } = saved;
  input.basis ??= guessBasis(input, draft);
  const openRun = await opener(input);
  const journal = asCopy ? createJournal(notes, newNoteName('run')) : createJournal(notes, id, nextNumber);
  if (asCopy) {
    journal.begin(input);
    for (const entry of entries) journal.add(entry);
    await journal.written();
  }
  draft.runId.value = journal.id;
  const run = openRun(journal);
  for (const entry of entries) {
    run.apply(entry);
    // Finding a piece's values again takes a moment, and the page must stay usable.
    if (entry.kind === 'inspected' && entries.length > 5) await new Promise((resolve) => setTimeout(resolve));
  }
  run.showRestored(uninspected(input.corpus.text.length, entries));
  return run;
}

/** Brings back a draft's files and results, with no request. A duplicated tab makes them its own by copying them. */
export async function restore(work: Work): Promise<Run | undefined> {
  const { draft, tabId } = work;
  const isInherited = draft.notesOf.value !== tabId;
  const runId = draft.runId.value;
  try {
    await restoreSources(work, isInherited);
    return runId ? await restoreRun(work, runId, isInherited) : undefined;
  } finally {
    draft.notesOf.value = tabId;
    draft.save();
  }
}
