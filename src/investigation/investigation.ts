import { computed, type ReadonlySignal } from '@preact/signals-core';
import { type Case, type CaseEvent, newId, type Source } from '../cases/case.ts';
import { createDraftFiles } from '../cases/draft-files.ts';
import { inputOf } from '../cases/input.ts';
import { removeExpired } from '../cases/records.ts';
import { type ModuleProblem, type PivotLink, refer } from '../iroh/enrich.ts';
import type { Observable } from '../iroh/inspect.ts';
import { keyOf, normalized } from '../observables/keys.ts';
import { byteLength, InputError, MAX_TEXT_BYTES, tooMuchText } from '../text/limits.ts';
import type { ActiveCase } from './active-case.ts';
import { type Changes, changesSince, isSameInput } from './changes.ts';
import type { InvestigationDeps } from './deps.ts';
import type { Draft } from './draft.ts';
import { createFiles } from './files.ts';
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

/** The modules' replies about a case's rows. While its text is not all inspected, any value may still become a row. */
function repliesToKeep({ record, state }: ActiveCase): CaseEvent[] {
  const { rows, coverage } = state.peek();
  const keys = new Set(rows.map(({ key }) => key));
  const isKept = (value: Observable) => coverage.input.uninspected > 0 || keys.has(keyOf(value));
  return record.events.flatMap((event): CaseEvent[] => {
    if (event.kind === 'observed') return isKept(event.reply.value) ? [event] : [];
    if (event.kind !== 'deliberated') return [];
    const values = event.reply.values.filter(isKept);
    const verdicts = event.reply.verdicts.filter(({ observable }) => isKept(observable));
    return values.length ? [{ ...event, reply: { ...event.reply, values, verdicts } }] : [];
  });
}

export function createInvestigation(deps: InvestigationDeps, draft: Draft): Investigation {
  const { records, ownDomains } = deps;
  const files = createFiles(deps, draft, createDraftFiles(records, draft.tabId));
  const tabCase = createTabCase(deps, draft);
  const activeCase = tabCase.active;
  /** Counts Inspect and Clear, so that only the latest has its way. */
  let turn = 0;

  const content = () => ({ text: draft.text.value, files: draft.files.value });

  const changes = computed(
    () => activeCase.value && changesSince(activeCase.value.record.sources, content(), ownDomains),
  );

  async function restore() {
    try {
      await files.restore();
      await tabCase.restore();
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
    await tabCase.replace(record, input, () => ownTurn === turn && !draft.signal.aborted);
    const inUse = [record.id, draft.caseId.value ?? record.id, ...draft.files.value.map(({ id }) => id)];
    removeExpired(records, inUse).catch(() => {});
  }

  return {
    activeCase,
    changes,
    inspectFailure: tabCase.inspectFailure,
    uninspected: tabCase.uninspected,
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
      tabCase.clear();
      await files.remove(draft.files.value.map(({ id }) => id));
    },
  };
}
