import { newId, PASTED_TEXT, type Source } from '../cases/case.ts';
import type { DraftFiles } from '../cases/draft-files.ts';
import { usageOf } from '../cases/input.ts';
import { isMailFile, isWorthSharing, workerCount } from '../documents/mail-files.ts';
import type { Part } from '../documents/part.ts';
import { addUsage, type Usage } from '../documents/usage.ts';
import { isFailure } from '../iroh/errors.ts';
import { byteLength, InputError, SMALL_FILE_BYTES } from '../text/limits.ts';
import { unlessSlow } from './case-store.ts';
import { needsRereading } from './changes.ts';
import type { InvestigationDeps } from './deps.ts';
import type { Draft, DraftFile } from './draft.ts';

/** The files of a draft: reading them, and keeping them over a reload. */
export interface Files {
  /**
   * Reads one after another to bound memory, except for small mails. A file that fails does not stop the rest.
   * They share a case's limits with the files that are `beside` them. It gives their ids.
   */
  open(contents: (File | string)[], beside?: () => Source[]): Promise<string[]>;
  remove(ids: string[]): Promise<void>;
  /** Stops all reading. A mailbox keeps the mails that were read, and other files stay in the list as not read. */
  cancel(): void;
  /** Brings back the documents of the files that the draft lists. */
  restore(): Promise<void>;
  /** Works out the facts of any mail again that was read with other domains of ours. */
  applyOwnDomains(): Promise<void>;
}

/** Drawing and saving the list for each of hundreds of files would take longer than reading them. */
const SHOW_EVERY = 100;
/** A list of thousands takes longer to draw, so the wait grows with it. */
const FILES_PER_MILLISECOND = 4;

/** Asking for a file's size waits for the disk, so later files of a drop get theirs when they are read. */
const SIZES_AT_ONCE = 20;

const CANCELLED = 'Reading was cancelled. Open the file again.';

const NOT_KEPT =
  'It was still being read when the page was reloaded, or its text is no longer stored. Open the file again.';

const problemOf = (error: unknown) =>
  error instanceof InputError || isFailure(error) ? error.message : 'It could not be read. Open it again.';

const sizeOf = (content: File | string) => (typeof content === 'string' ? byteLength(content) : content.size);

function toSource(content: File | string, index: number): Source {
  const name = typeof content === 'string' ? PASTED_TEXT : content.name;
  return { id: newId('file'), name, size: index < SIZES_AT_ONCE ? sizeOf(content) : 0 };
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
  /** Each drop waits for the one before, since it gets what that leaves of the limits. */
  let lastDrop: Promise<unknown> | undefined;

  function show() {
    files.value = files.value.map((file) =>
      pending.has(file.id) ? { ...file, ...pending.get(file.id) } : file,
    );
    pending.clear();
    draft.save();
  }

  function updateSoon(id: string, change: Partial<DraftFile>) {
    if (!pending.size) setTimeout(show, SHOW_EVERY + files.value.length / FILES_PER_MILLISECOND);
    pending.set(id, { ...pending.get(id), ...change });
  }

  async function save(file: Source) {
    const { id } = file;
    const isListed = () => files.value.some((other) => other.id === id);
    if (!isListed()) return;
    const isUnsaved = await store.save(file).then(
      () => false,
      () => true,
    );
    updateSoon(id, { isUnsaved });
    if (!isListed()) await store.remove([id]).catch(() => {});
  }

  async function saveInTurn(read: Source[]) {
    for (const file of read) await save(file);
  }

  /** Storing a mailbox takes seconds, and goes on while the file can be inspected. */
  async function saveAndShow(file: Source) {
    await unlessSlow(save(file));
    updateSoon(file.id, { ...file, share: undefined });
  }

  async function readAll(
    added: { content: File | string; file: Source; cancel: AbortController }[],
    used: Usage,
  ) {
    const underWay = new Set<Promise<void>>();
    const outcomes: Promise<unknown>[] = [];
    /** Storing each of many mails at once would slow their reading by half. */
    const savedLater: Source[] = [];
    for (const { file, content, cancel } of added) {
      const { id, name } = file;
      if (cancel.signal.aborted) {
        updateSoon(id, { problem: CANCELLED });
        continue;
      }
      const size = file.size || sizeOf(content);
      const isShared = isWorthSharing(added.length) && isMailFile(name) && size <= SMALL_FILE_BYTES;
      while (underWay.size >= (isShared ? workerCount() : 1)) await Promise.race(underWay);
      const turn: Promise<void> = readDocument(
        { name, content, ownDomains, used: addUsage({ mails: underWay.size }, used) },
        AbortSignal.any([cancel.signal, draft.signal]),
        (step, share) => updateSoon(id, { step, share }),
      ).then(
        (document) => {
          underWay.delete(turn);
          addUsage(used, document.usage ?? {});
          const read = { ...file, size, document, ownDomains };
          if (!isShared) outcomes.push(saveAndShow(read));
          else {
            savedLater.push(read);
            updateSoon(id, read);
          }
        },
        (error) => {
          underWay.delete(turn);
          updateSoon(id, { size, problem: problemOf(error), share: undefined });
        },
      );
      underWay.add(turn);
      if (!isShared) await turn;
    }
    await Promise.all(underWay);
    await Promise.all([...outcomes, unlessSlow(saveInTurn(savedLater))]);
    for (const { file } of added) readings.delete(file.id);
    show();
  }

  /** A mail at a time, since sending a whole mailbox to the worker would hold the page up. */
  async function reread(part: Part): Promise<Part> {
    if (part.mail) return readDocument({ name: part.label, content: part, ownDomains }, draft.signal);
    const children: Part[] = [];
    for (const child of part.children) children.push(await reread(child));
    return { ...part, children };
  }

  return {
    async open(contents, beside = () => files.value) {
      const added = contents.map((content, index) => ({
        content,
        file: toSource(content, index),
        cancel: new AbortController(),
      }));
      for (const { file, cancel } of added) readings.set(file.id, cancel);
      // A second try takes the place of the one that failed. Other failures stay until the user removes them.
      const names = new Set(added.map(({ file }) => file.name));
      const kept = files.value.filter(({ name, problem }) => !problem || !names.has(name));
      files.value = [...kept, ...added.map(({ file }) => file)];
      draft.save();
      const drop = Promise.allSettled([lastDrop]).then(() => readAll(added, usageOf(beside())));
      lastDrop = drop;
      await drop;
      return added.map(({ file }) => file.id);
    },

    async remove(ids) {
      const removed = new Set(ids);
      for (const id of ids) readings.get(id)?.abort();
      files.value = files.value.filter(({ id }) => !removed.has(id));
      draft.save();
      if (ids.length) await store.remove(ids);
    },

    cancel() {
      const reason = new InputError(CANCELLED);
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
        await saveAndShow({ ...file, document: await reread(file.document), ownDomains });
      }
      if (pending.size) show();
    },
  };
}
