import { effect, type ReadonlySignal, signal } from '@preact/signals-core';
import { type Case, type CaseEvent, newId, type Source } from '../cases/case.ts';
import { type CaseInput, inputOf } from '../cases/input.ts';
import { type CaseReducer, createReducer } from '../cases/reducer.ts';
import { createRepository } from '../cases/repository.ts';
import { InputError } from '../text/limits.ts';
import { type ActiveCase, openActiveCase } from './active-case.ts';
import type { InvestigationDeps } from './deps.ts';
import type { Draft } from './draft.ts';
import { createRequests } from './requests.ts';

/** Which case a tab shows, and which it has stored. A case is only erased once the next can take its place. */
export interface TabCase {
  active: ReadonlySignal<ActiveCase | undefined>;
  /** Why IROH inspected none of the latest input, if the case before it was brought back for that. */
  inspectFailure: ReadonlySignal<string | undefined>;
  /** The latest input, in that event and if it has mail, whose assessment needs no IROH. */
  uninspected: ReadonlySignal<Source[] | undefined>;
  /** Opens the case that the draft names. */
  restore(): Promise<void>;
  /** Shows a new case and starts to inspect it, unless `isWanted` says no by the time that it is ready. */
  replace(record: Case, input: CaseInput, isWanted: () => boolean): Promise<void>;
  clear(): void;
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

const hasAnswers = ({ state }: ActiveCase) => state.peek().verdicts.size + state.peek().observations.size > 0;

const hasInspected = ({ state }: ActiveCase) => state.value.coverage.input.uninspected < 1;

/** Settles once IROH has inspected some of the text, or the attempt has ended without that. */
const firstOutcomeOf = (activeCase: ActiveCase) =>
  new Promise<void>((resolve) => {
    const dispose = effect(() => {
      const awaitsApproval = activeCase.state.value.stops.inspect?.reason === 'needs approval';
      const isUnderWay = activeCase.running.value.has('inspect') || awaitsApproval;
      if (isUnderWay && !hasInspected(activeCase)) return;
      queueMicrotask(() => dispose());
      resolve();
    });
  });

/** A migrated case may be all that still names a refused file. The next Inspect must not forget it. */
function withRefused(files: Source[], { sources }: Case): Source[] {
  const listed = new Set(files.flatMap(({ name, problem }) => (problem ? name : [])));
  return [...files, ...sources.filter(({ name, problem }) => problem && !listed.has(name))];
}

export function createTabCase(deps: InvestigationDeps, draft: Draft): TabCase {
  const repository = createRepository(deps.records);
  const requestsFor = createRequests(deps);
  const active = signal<ActiveCase>();
  const inspectFailure = signal<string>();
  const uninspected = signal<Source[]>();
  /** The last case with answers, while the one after it has no results yet. */
  let fallback: ActiveCase | undefined;

  const erase = (id: string) => repository.remove(id).catch(() => {});

  function activate(record: Case, reducer: CaseReducer, saved: Promise<void>): ActiveCase {
    active.peek()?.close();
    const append = (event: CaseEvent) => repository.append(record.id, event);
    const opened = openActiveCase({
      record,
      reducer,
      saved,
      append,
      requestsFor,
      wantsVerdicts: deps.wantsVerdicts,
    });
    if (draft.signal.aborted) opened.close();
    active.value = opened;
    return opened;
  }

  /** Makes the draft name this case, and erases the one that it named before. */
  function pointDraftAt(id?: string) {
    const earlier = draft.caseId.peek();
    draft.caseId.value = id;
    draft.save();
    if (earlier && earlier !== id) erase(earlier);
  }

  /** Without IROH's reply the new case has no rows, and would hide all that is known. */
  async function bringBack({ record, isUnsaved }: ActiveCase, failed: ActiveCase) {
    const reducer = await reducerFor(record, inputOf(record.sources), deps);
    if (active.peek() !== failed) return;
    const { stops, mails } = failed.state.peek();
    const stop = stops.inspect;
    uninspected.value = mails.length ? failed.record.sources : undefined;
    inspectFailure.value = stop?.reason === 'failed' ? stop.message : undefined;
    const isStored = record.id === draft.caseId.peek() && !isUnsaved.peek();
    activate(record, reducer, isStored ? Promise.resolve() : Promise.reject());
  }

  /** Until this is done, a reload brings back the case before. */
  async function keepOrDrop(next: ActiveCase, saved: Promise<void>) {
    if (fallback) await firstOutcomeOf(next);
    await saved.catch(() => {});
    if (draft.signal.aborted) return;
    if (fallback && !hasInspected(next)) await bringBack(fallback, next);
    if (active.peek() === next) {
      fallback = undefined;
      pointDraftAt(next.record.id);
    } else await erase(next.record.id);
  }

  draft.signal.addEventListener('abort', () => active.peek()?.close());

  return {
    active,
    inspectFailure,
    uninspected,

    async restore() {
      const id = draft.caseId.value;
      if (!id) return;
      const isInherited = draft.savedBy.value !== draft.tabId;
      const stored = await repository
        .load(id, { text: draft.text.value, files: draft.files.value })
        .catch(() => undefined);
      if (!stored) {
        draft.caseId.value = undefined;
        throw new InputError('The last results are no longer stored. Press Inspect to get them again.');
      }
      if (stored.id !== id) draft.files.value = withRefused(draft.files.value, stored);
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
    },

    async replace(record, input, isWanted) {
      const reducer = await reducerFor(record, input, deps);
      if (!isWanted()) return;
      const earlier = active.peek();
      if (earlier && hasAnswers(earlier)) fallback = earlier;
      inspectFailure.value = undefined;
      uninspected.value = undefined;
      const saved = repository.create(record);
      const next = activate(record, reducer, saved);
      if (!draft.caseId.peek()) pointDraftAt(record.id);
      next.inspect();
      keepOrDrop(next, saved);
    },

    clear() {
      active.value?.close();
      active.value = undefined;
      fallback = undefined;
      uninspected.value = undefined;
      pointDraftAt(undefined);
    },
  };
}
