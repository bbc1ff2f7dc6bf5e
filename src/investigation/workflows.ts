import { computed, type Signal } from '@preact/signals-core';
import { type RunInput, toRunInput } from '../cases/input.ts';
import { emptyPart, type Part } from '../documents/part.ts';
import { needsReader } from '../documents/sniff.ts';
import { byteLength, InputError, MAX_TEXT_BYTES, tooMuchText } from '../text/limits.ts';
import { cleanPlainText, mayBeEncoded } from '../text/plain-text.ts';
import { createBatchSizes, createRun, importEnrich, type Run } from './active-case.ts';
import { changesSince } from './changes.ts';
import type { Surroundings } from './deps.ts';
import { type Draft, LONG_TEXT } from './draft.ts';
import { createSources, PASTED } from './files.ts';
import { createJournal, type Journal } from './journal.ts';
import { clearOldNotes, newNoteName, removeUnder } from './note-names.ts';

const importMailCase = () => import('./mail/case.ts');

/** In turn, to leave the worker one of HTTP/1.1's six connections. If one fails to load, using it says so. */
const preloadForMail = () =>
  importMailCase()
    .then(importEnrich)
    .catch(() => {});

const mayBeMail = (content: File | string) =>
  typeof content !== 'string' && /\.(?:emlx?|msg|mbox)$/i.test(content.name);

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

  const loadMailCode = () => importMailCase().catch(() => around.onMissingCode());

  /** Gives the function that opens a run on this input. */
  async function opener(input: RunInput) {
    const mailCase = input.mails.length
      ? (await loadMailCode()).openMailCase(input, around.ownDomains)
      : undefined;
    const changes = computed(() => changesSince(input.basis, draft.text.value, draft.sources.value));
    return (journal: Journal) => createRun(around, { input, journal, sizes, mailCase, changes });
  }

  async function restoreSaved() {
    if (!draft.sources.peek().length && !draft.runId.peek()) return;
    const { restore } = await import('./restore.ts').catch(() => around.onMissingCode());
    run.value = await restore({ notes, tabId, draft, sources, opener });
  }

  const restored = restoreSaved();
  /** Nothing changes the draft before its notes are this tab's own. */
  const ready = restored.catch(() => {});

  async function readTyped(typed: string): Promise<Part[]> {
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
    const text = draft.text.value;
    const input = await toRunInput(text, await readTyped(text), draft.sources.value, loadMailCode);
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
    open(contents: (File | string)[]) {
      if (contents.some(mayBeMail)) preloadForMail();
      return ready.then(() => sources.open(contents));
    },
    remove: (ids: string[]) => ready.then(() => sources.remove(ids)),
    preview: async () => (await prepare()).corpus.text,

    async inspect() {
      const ownTurn = ++turn;
      const input = await prepare();
      const openRun = await opener(input);
      if (ownTurn !== turn || draft.signal.aborted) return;
      if (!input.corpus.text && !input.corpus.hashes.length) {
        throw new InputError('There is nothing to inspect. Paste some text, or open a file that has some.');
      }
      dropRun();
      const journal = createJournal(notes, newNoteName('run'));
      setRunId(journal.id);
      journal.begin(input);
      run.value = openRun(journal);
      run.value.start();
      clearOldNotes(
        notes,
        draft.sources.value.map(({ id }) => id),
      ).catch(() => {});
    },

    /** Leaves in the draft only what was added since the results. */
    dropEarlier() {
      const added = run.value?.changes.value?.added;
      if (!added) return;
      draft.setText(added.text);
      const earlier = draft.sources.value.filter((source) => !added.sources.includes(source));
      sources.remove(earlier.map(({ id }) => id)).catch(() => {});
    },

    async clear() {
      await ready;
      dropRun();
      await sources.remove(draft.sources.value.map(({ id }) => id));
    },
  };
}

export type Workflows = ReturnType<typeof createWorkflows>;
