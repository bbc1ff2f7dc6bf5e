import { computed, type ReadonlySignal, signal } from '@preact/signals-core';
import { type Case, type CaseEvent, newId, type Source } from '../cases/case.ts';
import { type CaseInput, inputOf } from '../cases/input.ts';
import { removeExpired } from '../cases/records.ts';
import { type CaseReducer, createReducer } from '../cases/reducer.ts';
import { createRepository } from '../cases/repository.ts';
import { type ModuleProblem, type PivotLink, refer } from '../iroh/enrich.ts';
import type { Observable } from '../iroh/inspect.ts';
import { keyOf, normalized } from '../observables/keys.ts';
import { byteLength, InputError, MAX_TEXT_BYTES, tooMuchText } from '../text/limits.ts';
import { type ActiveCase, openActiveCase } from './active-case.ts';
import { type Changes, changesSince, isSameInput } from './changes.ts';
import type { InvestigationDeps } from './deps.ts';
import type { Draft } from './draft.ts';
import { createFiles } from './files.ts';
import { createRequests } from './requests.ts';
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
  /** Settles when what the tab had stored is back. That takes no request. */
  restored: Promise<void>;
  open(contents: (File | string)[]): Promise<void>;
  remove(id: string): Promise<void>;
  /** Settles when the case is on the page, before IROH has replied. The modules' answers about its values are kept. */
  inspect(): Promise<void>;
  /** First removes from the draft all that the active case has, and keeps no answers. */
  inspectOnlyNew(): Promise<void>;
  /** Exactly what IROH will get. */
  preview(): Promise<string>;
  getLinks(value: Observable): Promise<Links>;
  clear(): Promise<void>;
  /** IROH's clock. */
  now(): number;
}

/** Finding the values of a long text again takes a moment, so the page gets a turn after this many milliseconds. */
const MAX_TASK = 30;

async function reducerFor(
  { createdAt, events }: Case,
  input: CaseInput,
  { triage, ownDomains }: InvestigationDeps,
): Promise<CaseReducer> {
  const reducer = createReducer({ createdAt, input, triage: await triage(input, ownDomains), ownDomains });
  let startedAt = performance.now();
  for (const event of events) {
    reducer.apply(event);
    if (performance.now() - startedAt < MAX_TASK) continue;
    await new Promise((resolve) => setTimeout(resolve));
    startedAt = performance.now();
  }
  return reducer;
}

/** The modules' replies about a case's rows. While its text is not all inspected, any value may still become a row. */
function repliesToKeep({ record, state }: ActiveCase): CaseEvent[] {
  const { rows, coverage } = state.peek();
  const keys = new Set(rows.map(({ key }) => key));
  const isKept = (value: Observable) => coverage.input.uninspected > 0 || keys.has(keyOf(value));
  return record.events.filter((event) => {
    if (event.kind === 'deliberated') return event.reply.values.some(isKept);
    return event.kind === 'observed' && isKept(event.reply.value);
  });
}

export function createInvestigation(deps: InvestigationDeps, draft: Draft): Investigation {
  const { records, ownDomains, wantsVerdicts } = deps;
  const repository = createRepository(records);
  const files = createFiles(deps, draft);
  const requestsFor = createRequests(deps);
  const activeCase = signal<ActiveCase>();
  /** Counts Inspect and Clear, so that only the latest has its way. */
  let turn = 0;

  const content = () => ({ text: draft.text.value, files: draft.files.value });

  const changes = computed(
    () => activeCase.value && changesSince(activeCase.value.record.sources, content(), ownDomains),
  );

  function activate(record: Case, reducer: CaseReducer, saved: Promise<void>) {
    activeCase.peek()?.close();
    const append = (event: CaseEvent) => repository.append(record.id, event);
    activeCase.value = openActiveCase({ record, reducer, saved, append, requestsFor, wantsVerdicts });
    if (draft.signal.aborted) activeCase.value.close();
    return activeCase.value;
  }

  /** Makes the draft name this case, and erases the one that it named before. */
  function pointDraftAt(id?: string) {
    const earlier = draft.caseId.peek();
    draft.caseId.value = id;
    draft.save();
    if (earlier && earlier !== id) repository.remove(earlier).catch(() => {});
  }

  async function restoreCase(id: string) {
    const isInherited = draft.savedBy.value !== draft.tabId;
    const stored = await repository.load(id, content()).catch(() => undefined);
    if (!stored) {
      draft.caseId.value = undefined;
      throw new InputError('The last results are no longer stored. Press Inspect to get them again.');
    }
    const record = isInherited ? { ...stored, id: newId('case') } : stored;
    const saved = record.id === id ? Promise.resolve() : repository.create(record);
    const isSaved = await saved.then(
      () => true,
      () => false,
    );
    // Another tab's case is not this tab's to erase.
    if (isInherited) draft.caseId.value = undefined;
    draft.savedBy.value = draft.tabId;
    if (isSaved) pointDraftAt(record.id);
    activate(record, await reducerFor(record, inputOf(record.sources), deps), saved);
  }

  async function restore() {
    const id = draft.caseId.peek();
    try {
      await files.restore();
      if (id) await restoreCase(id);
    } finally {
      draft.savedBy.value = draft.tabId;
      draft.save();
    }
  }

  const restored = restore();
  /** Nothing changes the draft before its records are this tab's own. */
  const ready = restored.catch(() => {});

  async function sourcesOfDraft(): Promise<Source[]> {
    const typed = await readTextBox(draft, deps);
    return [...typed, ...draft.files.value.map(({ step, isUnsaved, ...source }) => source)];
  }

  async function inspect({ keepsAnswers }: { keepsAnswers: boolean }) {
    const ownTurn = ++turn;
    await ready;
    const current = activeCase.value;
    if (current && isSameInput(current.record.sources, content(), ownDomains)) {
      current.inspect();
      return;
    }
    await files.applyOwnDomains();
    const record: Case = {
      id: newId('case'),
      createdAt: Date.now(),
      sources: await sourcesOfDraft(),
      events: [],
    };
    const input = inputOf(record.sources);
    const { text, hashes } = input.corpus;
    if (byteLength(text) > MAX_TEXT_BYTES) throw tooMuchText();
    if (!text && !hashes.length) {
      throw new InputError('There is nothing to inspect. Paste some text, or open a file that has some.');
    }
    if (current && keepsAnswers) record.events = repliesToKeep(current);
    const reducer = await reducerFor(record, input, deps);
    if (ownTurn !== turn || draft.signal.aborted) return;

    const saved = repository.create(record);
    activate(record, reducer, saved).inspect();
    // Until the new case is stored, a reload brings back the one before, if there is one.
    if (!draft.caseId.peek()) pointDraftAt(record.id);
    saved
      .catch(() => {})
      .then(() => {
        if (activeCase.peek()?.record === record) pointDraftAt(record.id);
        else repository.remove(record.id).catch(() => {});
      });
    removeExpired(records, [record.id, ...draft.files.value.map(({ id }) => id)]).catch(() => {});
  }

  draft.signal.addEventListener('abort', () => activeCase.peek()?.close());

  return {
    activeCase,
    changes,
    restored,
    now: deps.now,
    open: (contents) => ready.then(() => files.open(contents)),
    remove: (id) => ready.then(() => files.remove([id])),
    inspect: () => inspect({ keepsAnswers: true }),
    preview: async () => inputOf(await ready.then(sourcesOfDraft)).corpus.text,
    getLinks: (value) => refer(deps.fetch, normalized(value)),

    inspectOnlyNew() {
      const added = changes.value?.added;
      if (added) {
        draft.setText(added.text);
        const earlier = draft.files.value.filter((file) => !added.files.includes(file));
        files.remove(earlier.map(({ id }) => id)).catch(() => {});
      }
      return inspect({ keepsAnswers: false });
    },

    async clear() {
      await ready;
      turn++;
      activeCase.value?.close();
      activeCase.value = undefined;
      pointDraftAt(undefined);
      await files.remove(draft.files.value.map(({ id }) => id));
    },
  };
}
