import { newId, PASTED_TEXT, type Source } from '../cases/case.ts';
import type { DraftFiles } from '../cases/draft-files.ts';
import { type Part, walk } from '../documents/part.ts';
import { isFailure } from '../iroh/errors.ts';
import { byteLength, InputError, MAX_TEXT_BYTES, tooMuchText } from '../text/limits.ts';
import { needsRereading } from './changes.ts';
import type { InvestigationDeps } from './deps.ts';
import type { Draft, DraftFile } from './draft.ts';

/** The files of a draft: reading them, and keeping them over a reload. */
export interface Files {
  /** Reads one after another, to bound memory. A file that fails does not stop the rest. */
  open(contents: (File | string)[]): Promise<void>;
  remove(ids: string[]): Promise<void>;
  /** Stops all reading. The files stay in the list, as not read for this reason. */
  cancel(reason: InputError): void;
  /** Brings back the documents of the files that the draft lists. */
  restore(): Promise<void>;
  /** Works out the facts of any mail again that was read with other domains of ours. */
  applyOwnDomains(): Promise<void>;
}

/** Drawing and saving the list for each of hundreds of files would take longer than reading them. */
const SHOW_EVERY = 100;

const NOT_KEPT =
  'It was still being read when the page was reloaded, or its text is no longer stored. Open the file again.';

const problemOf = (error: unknown) =>
  error instanceof InputError || isFailure(error) ? error.message : 'It could not be read. Open it again.';

function toSource(content: File | string): Source {
  const id = newId('file');
  if (typeof content === 'string') return { id, name: PASTED_TEXT, size: byteLength(content) };
  return { id, name: content.name, size: content.size };
}

export function createFiles(
  { ownDomains, readDocument }: Pick<InvestigationDeps, 'ownDomains' | 'readDocument'>,
  draft: Pick<Draft, 'files' | 'savedBy' | 'signal' | 'save'>,
  store: DraftFiles,
): Files {
  const { files } = draft;
  /** Readings under way, so that removing a file stops its reading. */
  const readings = new Map<string, AbortController>();
  /** Changes that the draft does not have yet. */
  const pending = new Map<string, Partial<DraftFile>>();

  function latest(file: DraftFile) {
    const change = pending.get(file.id);
    return change ? { ...file, ...change } : file;
  }

  function show() {
    files.value = files.value.map(latest);
    pending.clear();
    draft.save();
  }

  function updateSoon(id: string, change: Partial<DraftFile>) {
    if (!pending.size) setTimeout(show, SHOW_EVERY);
    pending.set(id, { ...pending.get(id), ...change });
  }

  async function readWithinLimit({ id, name }: Source, content: File | string, signal: AbortSignal) {
    const document = await readDocument({ name, content, ownDomains }, signal, (step) =>
      updateSoon(id, { step }),
    );
    const textBytes = [...walk(document)].reduce((sum, { part }) => sum + byteLength(part.text), 0);
    const total = files.value.reduce((sum, other) => sum + (latest(other).textBytes ?? 0), textBytes);
    if (total > MAX_TEXT_BYTES) throw tooMuchText();
    updateSoon(id, { textBytes });
    return { document, textBytes };
  }

  async function saveAndShow(file: Source & { document: Part }) {
    const isUnsaved = await store.save(file).then(
      () => false,
      () => true,
    );
    const wasRemoved = !files.value.some(({ id }) => id === file.id);
    if (wasRemoved) await store.remove([file.id]);
    updateSoon(file.id, { ...file, isUnsaved });
  }

  return {
    async open(contents) {
      const added = contents.map((content) => ({
        content,
        file: toSource(content),
        cancel: new AbortController(),
      }));
      for (const { file, cancel } of added) readings.set(file.id, cancel);
      // A second try takes the place of the one that failed. Other failures stay until the user removes them.
      const names = new Set(added.map(({ file }) => file.name));
      const kept = files.value.filter(({ name, problem }) => !problem || !names.has(name));
      files.value = [...kept, ...added.map(({ file }) => file)];
      draft.save();

      const outcomes: Promise<void>[] = [];
      for (const { file, content, cancel } of added) {
        const reading = readWithinLimit(file, content, AbortSignal.any([cancel.signal, draft.signal]));
        const outcome = reading
          .then((read) => saveAndShow({ ...file, ...read, ownDomains }))
          .catch((error) => updateSoon(file.id, { problem: problemOf(error) }))
          .finally(() => readings.delete(file.id));
        outcomes.push(outcome);
        await reading.catch(() => {});
      }
      await Promise.all(outcomes);
      show();
    },

    async remove(ids) {
      for (const id of ids) readings.get(id)?.abort();
      files.value = files.value.filter(({ id }) => !ids.includes(id));
      draft.save();
      if (ids.length) await store.remove(ids);
    },

    cancel(reason) {
      for (const reading of readings.values()) reading.abort(reason);
    },

    async restore() {
      for (const file of files.value.filter(({ problem }) => !problem)) {
        const stored = await store.load(file, draft.savedBy.value).catch(() => undefined);
        updateSoon(file.id, stored ?? { problem: NOT_KEPT });
      }
      show();
    },

    async applyOwnDomains() {
      for (const { step, isUnsaved, ...file } of files.value) {
        if (!file.document || !needsRereading(file, ownDomains)) continue;
        const document = await readDocument(
          { name: file.name, content: file.document, ownDomains },
          draft.signal,
        );
        await saveAndShow({ ...file, document, ownDomains });
      }
      if (pending.size) show();
    },
  };
}
