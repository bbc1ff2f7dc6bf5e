import { walk } from '../documents/part.ts';
import { readInWorker } from '../documents/read-in-worker.ts';
import { ReaderMissing } from '../documents/reader.ts';
import { isFailure } from '../iroh/errors.ts';
import { byteLength, InputError, MAX_TEXT_BYTES, tooMuchText } from '../observables/limits.ts';
import type { Draft, Source } from './draft.ts';
import { newNoteName, removeUnder } from './note-names.ts';
import type { ReadSource } from './source-notes.ts';
import type { Surroundings } from './surroundings.ts';

export const PASTED = 'Pasted text';

const importSourceNotes = () => import('./source-notes.ts');

/** The files of a draft: reading them, and keeping them sealed. */
export function createSources({ notes, ownDomains, onMissingCode }: Surroundings, draft: Draft) {
  const { sources } = draft;
  /** Readings under way, so that removing a file stops its reading. */
  const readings = new Map<string, AbortController>();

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

  function update(id: string, change: Partial<Source>) {
    sources.value = sources.value.map((source) => (source.id === id ? { ...source, ...change } : source));
    draft.save();
  }

  const keep = (id: string, stored: ReadSource) =>
    importSourceNotes()
      .then(({ writeSource }) => writeSource(notes, id, stored))
      .catch(() => stored.document.warnings.push('It cannot be stored, and will not survive a reload.'));

  async function readAndKeep({ id, name }: Source, content: File | string, signal: AbortSignal) {
    // Fetched during the reading. If that fails, keeping says so.
    importSourceNotes().catch(() => {});
    const document = await read(name, content, signal, (step) => update(id, { step }));
    const textBytes = [...walk(document)].reduce((sum, { part }) => sum + byteLength(part.text), 0);
    const total = sources.value.reduce((sum, other) => sum + (other.textBytes ?? 0), textBytes);
    if (total > MAX_TEXT_BYTES) throw tooMuchText();
    await keep(id, { document, textBytes });
    if (signal.aborted) await removeUnder(notes, [id]);
    return { document, textBytes };
  }

  return {
    read,
    update,
    keep,

    /** One after another, to bound memory. A file that fails does not stop the rest. */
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
      for (const { source, content, signal } of added) {
        const outcome = await readAndKeep(source, content, signal).catch((error) => ({
          problem:
            error instanceof InputError || isFailure(error)
              ? error.message
              : 'It could not be read. Open it again.',
        }));
        readings.delete(source.id);
        update(source.id, outcome);
      }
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
