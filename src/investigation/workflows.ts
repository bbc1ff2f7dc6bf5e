import type { Signal } from '@preact/signals-core';
import { emptyPart, type Part } from '../documents/part.ts';
import { needsReader } from '../documents/sniff.ts';
import { byteLength, InputError, MAX_TEXT_BYTES, tooMuchText } from '../observables/limits.ts';
import { cleanPlainText, mayBeEncoded } from '../observables/plain-text.ts';
import { type Draft, LONG_TEXT } from './draft.ts';
import { createJournal, type Journal } from './journal.ts';
import { clearOldNotes, newNoteName, removeUnder } from './note-names.ts';
import { createBatchSizes, createRun, type Run } from './run.ts';
import { type RunInput, toRunInput } from './run-input.ts';
import { createSources, PASTED } from './sources.ts';
import type { Surroundings } from './surroundings.ts';

/** What the user can do with a draft, beyond typing in it. */
export function createWorkflows(around: Surroundings, draft: Draft, run: Signal<Run | undefined>) {
  const { notes, tabId } = around;
  const sources = createSources(around, draft);
  const sizes = createBatchSizes();
  let turn = 0;

  function setRunId(id?: string) {
    draft.runId.value = id;
    draft.save();
  }

  const openRun = (input: RunInput, journal: Journal) => createRun(around, input, journal, sizes);

  async function restoreSaved() {
    if (!draft.sources.peek().length && !draft.runId.peek()) return;
    const { restore } = await import('./restore.ts').catch(() => around.onMissingCode());
    run.value = await restore({ notes, tabId, draft, sources, openRun });
  }

  const restored = restoreSaved();
  /** Nothing changes the draft before its notes are this tab's own. */
  const ready = restored.catch(() => {});

  async function readTyped(): Promise<Part[]> {
    const typed = draft.text.value;
    if (typed.length > MAX_TEXT_BYTES) throw tooMuchText();
    if (!typed.trim()) return [];
    if (typed.length <= LONG_TEXT && !needsReader(typed)) {
      const text = cleanPlainText(typed).trim();
      if (!mayBeEncoded(text) && !typed.includes('\\')) return [{ ...emptyPart(PASTED), text }];
    }
    return [await sources.read(PASTED, typed, draft.signal)];
  }

  async function prepare() {
    await ready;
    const input = toRunInput(await readTyped(), draft.sources.value);
    if (byteLength(input.corpus.text) > MAX_TEXT_BYTES) throw tooMuchText();
    return input;
  }

  function dropRun() {
    turn++;
    run.value?.discard();
    run.value = undefined;
    const id = draft.runId.peek();
    setRunId();
    if (id) removeUnder(notes, [id]).catch(() => {});
  }

  return {
    restored,
    open: (contents: (File | string)[]) => ready.then(() => sources.open(contents)),
    remove: (ids: string[]) => ready.then(() => sources.remove(ids)),
    preview: async () => (await prepare()).corpus.text,

    async inspect() {
      const ownTurn = ++turn;
      const input = await prepare();
      if (ownTurn !== turn || draft.signal.aborted) return;
      if (!input.corpus.text && !input.corpus.hashes.length) {
        throw new InputError('There is nothing to inspect. Paste some text, or open a file that has some.');
      }
      dropRun();
      const journal = createJournal(notes, newNoteName('run'));
      setRunId(journal.id);
      journal.begin(input);
      run.value = openRun(input, journal);
      run.value.start();
      clearOldNotes(
        notes,
        draft.sources.value.map(({ id }) => id),
      ).catch(() => {});
    },

    async clear() {
      await ready;
      dropRun();
      await sources.remove(draft.sources.value.map(({ id }) => id));
    },
  };
}

export type Workflows = ReturnType<typeof createWorkflows>;
