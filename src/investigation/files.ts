import type { ReadSource } from '../cases/source-records.ts';
import { walk } from '../documents/part.ts';
import { readInWorker } from '../documents/read-in-worker.ts';
import { ReaderMissing } from '../documents/reader.ts';
import { isFailure } from '../iroh/errors.ts';
import { byteLength, InputError, MAX_TEXT_BYTES, tooMuchText } from '../text/limits.ts';
import type { Surroundings } from './deps.ts';
import type { Draft, Source } from './draft.ts';
import { newNoteName, removeUnder } from './note-names.ts';

export const PASTED = 'Pasted text';

/** Drawing and saving the list for each of hundreds of files would take longer than reading them. */
const SHOW_EVERY = 100;

const importSourceNotes = () => import('../cases/source-records.ts');

const problemOf = (error: unknown) =>
  error instanceof InputError || isFailure(error) ? error.message : 'It could not be read. Open it again.';

/** The files of a draft: reading them, and keeping them sealed. */
export function createSources({ notes, ownDomains, onMissingCode }: Surroundings, draft: Draft) {
  const { sources } = draft;
  /** Readings under way, so that removing a file stops its reading. */
  const readings = new Map<string, AbortController>();
  /** Changes that the draft does not have yet. */
  const pending = new Map<string, Partial<Source>>();

  function read(
    name: string,
    content: Blob | string,
    signal: AbortSignal,
    progress?: (step: string) => void,
  ) {
    return readInWorker({ name, content, ownDomains }, signal, progress).catch((error) => {
      if (error instanceof ReaderMissing) return onMissingCode({ reloadLosesWork: true });
      throw error;
    });
  }

  function latest(source: Source) {
    const change = pending.get(source.id);
    return change ? { ...source, ...change } : source;
  }

  function show() {
    sources.value = sources.value.map(latest);
    pending.clear();
    draft.save();
  }

  function updateSoon(id: string, change: Partial<Source>) {
    if (!pending.size) setTimeout(show, SHOW_EVERY);
    pending.set(id, { ...pending.get(id), ...change });
  }

  function update(id: string, change: Partial<Source>) {
    updateSoon(id, change);
    show();
  }

  const keep = (id: string, stored: ReadSource) =>
    importSourceNotes()
      .then(({ writeSource }) => writeSource(notes, id, stored))
      .catch(() => stored.document.warnings.push('It cannot be stored, and will not survive a reload.'));

  async function readWithinLimit({ id, name }: Source, content: File | string, signal: AbortSignal) {
    // Fetched during the reading. If that fails, keeping says so.
    importSourceNotes().catch(() => {});
    const document = await read(name, content, signal, (step) => updateSoon(id, { step }));
    const textBytes = [...walk(document)].reduce((sum, { part }) => sum + byteLength(part.text), 0);
    const total = sources.value.reduce((sum, other) => sum + (latest(other).textBytes ?? 0), textBytes);
    if (total > MAX_TEXT_BYTES) throw tooMuchText();
    updateSoon(id, { textBytes });
    return { document, textBytes };
  }

  async function keepAndShow(id: string, stored: ReadSource, signal: AbortSignal) {
    await keep(id, stored);
    if (signal.aborted) await removeUnder(notes, [id]);
    updateSoon(id, stored);
  }

  return {
    read,
    update,
    keep,

    /** Read one after another, to bound memory, and kept meanwhile. A file that fails does not stop the rest. */
    async open(contents: (File | string)[]) {
      const added = contents.map((content) => {
        const id = newNoteName('file');
        const { name, size } =
          typeof content === 'string' ? { name: PASTED, size: byteLength(content) } : content;
        const cancel = new AbortController();
        readings.set(id, cancel);
        return {
          source: { id, name, size },
          content,
          signal: AbortSignal.any([cancel.signal, draft.signal]),
        };
      });
      // Earlier failures have been seen by now.
      sources.value = [
        ...sources.value.filter(({ problem }) => !problem),
        ...added.map(({ source }) => source),
      ];
      const outcomes: Promise<void>[] = [];
      for (const { source, content, signal } of added) {
        const { id } = source;
        const reading = readWithinLimit(source, content, signal);
        const outcome = reading
          .then((stored) => keepAndShow(id, stored, signal))
          .catch((error) => updateSoon(id, { problem: problemOf(error) }))
          .finally(() => readings.delete(id));
        outcomes.push(outcome);
        await reading.catch(() => {});
      }
      await Promise.all(outcomes);
      show();
    },

    async remove(ids: string[]) {
      for (const id of ids) readings.get(id)?.abort();
      sources.value = sources.value.filter(({ id }) => !ids.includes(id));
      draft.save();
      if (ids.length) await removeUnder(notes, ids);
    },
  };
}

export type Sources = ReturnType<typeof createSources>;
