import { computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import { type Case, type CaseEvent, type DraftContent, newId } from '../cases/case.ts';
import type { Decision } from '../cases/decisions.ts';
import { makingInput, usageOf } from '../cases/input.ts';
import { narrowReply } from '../cases/replies.ts';
import { mailsToResolve } from '../cases/report/decision.ts';
import { loadCase } from '../cases/repository.ts';
import { makingRoom } from '../cases/room.ts';
import type { ModuleProblem, PivotLink } from '../iroh/enrich.ts';
import type { Observable } from '../iroh/inspect.ts';
import { keyOf, normalized } from '../observables/keys.ts';
import { InputError, MAX_TEXT_BYTES, tooMuchText } from '../text/limits.ts';
import { inSlices } from '../text/slices.ts';
import type { ActiveCase } from './active-case.ts';
import { addedTo, type Changes, changesSince, draftWith, isSameInput, onlyAddsTo } from './changes.ts';
import type { InvestigationDeps } from './deps.ts';
import type { Draft } from './draft.ts';
import { restoreDraft } from './restore.ts';
import type { StoredFiles } from './stored-files.ts';
import { createTabCase, type TabCase } from './tab-case.ts';
import { readTextBox } from './typed-text.ts';

export interface Links {
  links: PivotLink[];
  problems: ModuleProblem[];
}

/** One user's work in one tab: it turns the draft into a case, and brings both back after a reload. */
export interface Investigation {
  activeCase: ReadonlySignal<ActiveCase | undefined>;
  /** How the draft differs from the active case by now. */
  changes: ReadonlySignal<Changes | undefined>;
  inspectFailure: TabCase['inspectFailure'];
  uninspected: TabCase['uninspected'];
  /** Previews were dropped, or not stored, for lack of room. */
  isStorageShort: ReadonlySignal<boolean>;
  /** The case that was on the page has been deleted, or has expired. */
  wasDeleted: ReadonlySignal<boolean>;
  /** Settles when what the tab had stored is back. That takes no request. */
  restored: Promise<void>;
  open(contents: (File | string)[]): Promise<void>;
  /** Opens them, and makes them a case of their own, which gets its verdicts and sightings unasked. */
  checkAtOnce(contents: (File | string)[]): Promise<void>;
  remove(id: string): Promise<void>;
  /** Stops reading files, and keeps what was read. */
  cancelReading(): void;
  /** Settles when the case is on the page, before IROH has replied. The modules' answers about its values are kept. */
  inspect(): Promise<void>;
  /** First removes from the draft all that the active case has, and keeps no answers. */
  inspectOnlyNew(): Promise<void>;
  /** Shows a stored case. Input that was not inspected yet stays in the draft, beside that case's. */
  openCase(id: string): Promise<void>;
  /** Empties the page. The case stays in the history. */
  newCase(): Promise<void>;
  /** Exactly what IROH will get. */
  preview(): Promise<string>;
  getLinks(value: Observable): Promise<Links>;
  /** IROH's clock. */
  now(): number;
}

const NOT_STORED =
  'That case is not stored in this browser for you. It was deleted, has expired, or went at a sign-out. Cases lists those that are.';

/** The modules' replies about a case's rows. While its text is not all inspected, any value may still become a row. */
function repliesToKeep({ record, state }: ActiveCase): CaseEvent[] {
  const { rows, coverage } = state.peek();
  const keys = new Set(rows.map(({ key }) => key));
  const isKept = (value: Observable) => coverage.input.uninspected > 0 || keys.has(keyOf(value));
  return record.events.flatMap((event) => narrowReply(event, isKept));
}

/** For a case to which input is added. Its mails keep their ids only if the text before them is the same. */
function decisionsToKeep({ state, decisions }: ActiveCase, hasSameText: boolean): Decision[] {
  const { resolutions, notes } = decisions.peek();
  const all = mailsToResolve(state.peek()).map(({ mail }) => mail.location.partId);
  if (!hasSameText || all.length < 2) return notes.filter(({ mailIds }) => !mailIds);
  // The case's resolution must not pass to the new mails, nor outrank a mail's own.
  const ofCase = resolutions.flatMap((one) => (one.mailIds ? [] : { ...one, mailIds: all, at: 0 }));
  return [...ofCase, ...resolutions.filter(({ mailIds }) => mailIds), ...notes];
}

export function createInvestigation(
  given: InvestigationDeps,
  draft: Draft,
  startFiles: (deps: InvestigationDeps, draft: Draft) => Promise<StoredFiles>,
): Investigation {
  const isStorageShort = signal(false);
  function onStorageShort() {
    isStorageShort.value = true;
  }
  const deps = {
    ...given,
    records: makingRoom(given.records, given.history, onStorageShort),
    history: makingRoom(given.history, given.history, onStorageShort),
  };
  const { history, ownDomains } = deps;
  /** Absent until the draft has its first file. */
  let files: StoredFiles | undefined;
  let filesStarting: Promise<StoredFiles> | undefined;
  const tabCase = createTabCase(deps, draft, onStorageShort);
  const activeCase = tabCase.active;
  const wasDeleted = signal(false);
  /** Counts the turns to another case, so that only the latest has its way. */
  let turns = 0;
  let lastCreatedAt = 0;
  let lastDrop: Promise<unknown> = Promise.resolve();

  const content = () => ({ text: draft.text.value, files: draft.files.value });
  const sourcesOnPage = () => activeCase.peek()?.record.sources ?? [];
  const notInspected = () => addedTo(sourcesOnPage(), content());

  const changes = computed(
    () => activeCase.value && changesSince(activeCase.value.record.sources, content(), ownDomains),
  );

  const restored = restoreDraft(deps, draft, tabCase, async (inCase) =>
    (await withFiles()).restore(inCase),
  ).finally(() => {
    draft.savedBy.value = draft.tabId;
    draft.save();
  });
  /** Nothing changes the draft before its records are this tab's own. */
  const ready = restored.catch(() => {});

  /** Callers share one start: separate ones would settle in any order, and so would their files. */
  async function withFiles() {
    filesStarting ??= startFiles(deps, draft).catch((error) => {
      filesStarting = undefined;
      throw error;
    });
    files = await filesStarting;
    return files;
  }

  /** Gives the function that tells whether this is still the latest turn. */
  function takeTurn() {
    const own = ++turns;
    wasDeleted.value = false;
    return () => own === turns && !draft.signal.aborted;
  }

  function setDraft({ text, files: next }: DraftContent) {
    const kept = new Set(next.map(({ id }) => id));
    files?.remove(draft.files.value.flatMap(({ id }) => (kept.has(id) ? [] : id))).catch(() => {});
    draft.files.value = next;
    draft.setText(text);
  }

  async function sourcesOf({ text, files }: { text: string; files: Draft['files']['value'] }) {
    const typed = await readTextBox(text, draft.signal, deps);
    return [...typed, ...files.map(({ step, isUnsaved, ...source }) => source)];
  }

  async function startCase(
    from: DraftContent,
    events: CaseEvent[],
    accept: () => boolean,
    checksAtOnce = false,
  ) {
    // Cases are listed by this time, so two that begin in one millisecond must still differ.
    const createdAt = Math.max(Date.now(), lastCreatedAt + 1);
    lastCreatedAt = createdAt;
    const record: Case = { id: newId('case', createdAt), createdAt, sources: await sourcesOf(from), events };
    const input = await inSlices(makingInput(record.sources));
    const { text, hashes } = input.corpus;
    if ((usageOf(record.sources).text ?? 0) > MAX_TEXT_BYTES) throw tooMuchText();
    if (!text && !hashes.length) {
      throw new InputError('There is nothing to inspect. Paste some text, or open a file that has some.');
    }
    const ids = from.files.map(({ id }) => id);
    files?.stopSaving(ids);
    const onStored = () => files?.release(ids).catch(() => {});
    await tabCase.start(record, input, { accept, checksAtOnce, onStored });
  }

  async function inspect({ keepsAnswers }: { keepsAnswers: boolean }) {
    const isLatest = takeTurn();
    await ready;
    const current = activeCase.value;
    if (current && isSameInput(current.record.sources, content(), ownDomains)) {
      current.inspect();
      return;
    }
    await files?.applyOwnDomains();
    const events = current && keepsAnswers ? repliesToKeep(current) : [];
    if (current && onlyAddsTo(current.record.sources, content()))
      events.push(...decisionsToKeep(current, !notInspected().text));
    await startCase(content(), events, isLatest);
  }

  /** Text in the box, and files of other drops, stay in the draft, and are not sent. */
  async function checkDropped(ids: Set<string>) {
    const dropped = draft.files.value.filter(({ id }) => ids.has(id));
    if (dropped.every(({ problem }) => problem)) return;
    const refused = notInspected().files.filter(({ id, problem }) => problem && !ids.has(id));
    const isLatest = takeTurn();
    function accept() {
      if (isLatest()) setDraft(notInspected());
      return isLatest();
    }
    await startCase({ text: '', files: [...dropped, ...refused] }, [], accept, true);
  }

  effect(() => {
    if (!activeCase.value?.isDeleted.value) return;
    queueMicrotask(() => {
      setDraft(notInspected());
      tabCase.close();
      wasDeleted.value = true;
    });
  });

  return {
    activeCase,
    changes,
    inspectFailure: tabCase.inspectFailure,
    uninspected: tabCase.uninspected,
    isStorageShort,
    wasDeleted,
    restored,
    now: deps.now,
    remove: (id) => ready.then(() => files?.remove([id])),
    cancelReading: () => files?.cancel(),
    inspect: () => inspect({ keepsAnswers: true }),
    getLinks: async (value) => (await deps.modules()).refer(deps.fetch, normalized(value)),

    async open(contents) {
      await ready;
      await (await withFiles()).open(contents);
    },

    async preview() {
      await ready;
      const input = await inSlices(makingInput(await sourcesOf(content())));
      const { candidateWords } = await deps.triage(input, ownDomains);
      return candidateWords?.preview() ?? input.corpus.text;
    },

    async checkAtOnce(contents) {
      await ready;
      const ids = new Set(await (await withFiles()).open(contents, () => []));
      // One after another, so that each drop becomes a case.
      const checking = lastDrop.then(() => checkDropped(ids));
      lastDrop = checking.catch(() => {});
      await checking;
    },

    inspectOnlyNew() {
      const added = changes.value?.added;
      if (added) setDraft(added);
      return inspect({ keepsAnswers: false });
    },

    async openCase(id) {
      const isLatest = takeTurn();
      await ready;
      if (id === activeCase.value?.record.id) return;
      const stored = await loadCase(history, id);
      if (!stored) throw new InputError(NOT_STORED);
      if (stored.record.sources.some(({ typed }) => !typed)) await withFiles();
      await tabCase.open(stored, () => {
        if (isLatest()) setDraft(draftWith(stored.record.sources, notInspected()));
        return isLatest();
      });
    },

    async newCase() {
      await ready;
      takeTurn();
      tabCase.close();
      await files?.remove(draft.files.value.map(({ id }) => id));
    },
  };
}
