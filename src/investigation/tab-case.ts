import { effect, type ReadonlySignal, signal } from '@preact/signals-core';
import type { Case, Source } from '../cases/case.ts';
import { type CaseInput, makingInput } from '../cases/input.ts';
import { type CaseReducer, createReducer } from '../cases/reducer.ts';
import { createCase, removeCase, type StoredCase } from '../cases/repository.ts';
import { inSlices } from '../text/slices.ts';
import { type ActiveCase, openActiveCase } from './active-case.ts';
import type { InvestigationDeps } from './deps.ts';
import type { Draft } from './draft.ts';
import { createRequests } from './requests.ts';

/** Which of the user's cases a tab shows. Turning to another deletes none. */
export interface TabCase {
  active: ReadonlySignal<ActiveCase | undefined>;
  /** Why IROH inspected none of the latest input, if the case before it was brought back for that. */
  inspectFailure: ReadonlySignal<string | undefined>;
  /** The latest input, in that event and if it has mail, whose assessment needs no IROH. */
  uninspected: ReadonlySignal<Source[] | undefined>;
  /** Shows a stored case, unless `accept` says no by the time that it is ready. */
  open(stored: StoredCase, accept?: () => boolean): Promise<void>;
  /** Stores a new case, shows it and starts to inspect it, unless `accept` says no. */
  start(record: Case, input: CaseInput, options: StartOptions): Promise<void>;
  close(): void;
}

interface StartOptions {
  accept(): boolean;
  /** Verdicts and sightings follow by themselves. */
  checksAtOnce: boolean;
  /** The case is stored whole, and a reload will open it. */
  onStored(): void;
}

async function reducerFor(
  { createdAt, sources, events }: Case,
  deps: InvestigationDeps,
  known?: CaseInput,
): Promise<CaseReducer> {
  const { ownDomains } = deps;
  const input = known ?? (await inSlices(makingInput(sources)));
  const reducer = createReducer({
    createdAt,
    input,
    triage: await deps.triage(input, ownDomains),
    ownDomains,
    summarizer: async () => (await deps.modules()).summarizeSightings,
  });
  for (const event of events) reducer.apply(event);
  await reducer.prepare();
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

export function createTabCase(deps: InvestigationDeps, draft: Draft, onStorageShort: () => void): TabCase {
  const requestsFor = createRequests(deps);
  const active = signal<ActiveCase>();
  const inspectFailure = signal<string>();
  const uninspected = signal<Source[]>();
  /** Of the active case. */
  let stored: StoredCase | undefined;
  /** The last case with answers, while the one after it has no results yet. */
  let fallback: StoredCase | undefined;

  function activate(next: StoredCase, reducer: CaseReducer): ActiveCase {
    active.peek()?.close();
    stored = next;
    active.value = openActiveCase({ stored, reducer, requestsFor, deps, signal: draft.signal });
    return active.value;
  }

  /** Makes this the case that a reload opens. */
  function settleOn(id?: string) {
    fallback = undefined;
    inspectFailure.value = undefined;
    uninspected.value = undefined;
    draft.caseId.value = id;
    draft.save();
  }

  /** Without IROH's reply the new case has no rows, and would hide all that is known. Its input is still in the draft. */
  async function bringBack(earlier: StoredCase, failed: ActiveCase) {
    const reducer = await reducerFor(earlier.record, deps);
    if (active.peek() !== failed) return;
    const { stops, mails } = failed.state.peek();
    const stop = stops.inspect;
    uninspected.value = mails.length ? failed.record.sources : undefined;
    inspectFailure.value = stop?.reason === 'failed' ? stop.message : undefined;
    activate(earlier, reducer);
    await removeCase(deps.history, failed.record.id).catch(() => {});
  }

  /** Until this is done, a reload brings back the case before. */
  async function keepOrDrop(next: ActiveCase, saved: Promise<void>) {
    const decisionsAtFirst = next.decisions.peek();
    await firstOutcomeOf(next);
    await saved.catch(() => {});
    if (draft.signal.aborted || active.peek() !== next) return;
    const isUntouched = !hasInspected(next) && next.decisions.peek() === decisionsAtFirst;
    if (fallback && isUntouched) await bringBack(fallback, next);
    else settleOn(next.record.id);
  }

  return {
    active,
    inspectFailure,
    uninspected,

    async open(next, accept = () => true) {
      const reducer = await reducerFor(next.record, deps);
      if (!accept()) return;
      activate(next, reducer);
      settleOn(next.record.id);
    },

    async start(record, input, { accept, checksAtOnce, onStored }) {
      const reducer = await reducerFor(record, deps, input);
      if (!accept()) return;
      const earlier = active.peek();
      if (earlier && hasAnswers(earlier)) fallback = stored;
      inspectFailure.value = undefined;
      uninspected.value = undefined;
      const { previewsSaved, ...created } = createCase(deps.history, record);
      const next = activate(created, reducer);
      if (checksAtOnce) next.check();
      else next.inspect();
      const settled = fallback && !checksAtOnce ? keepOrDrop(next, created.log.saved) : settleOn(record.id);
      Promise.all([settled, previewsSaved]).then(
        () => draft.caseId.peek() === record.id && onStored(),
        // If the case itself was refused, the page says that instead.
        () => created.log.saved.then(onStorageShort, () => {}),
      );
    },

    close() {
      active.value?.close();
      active.value = undefined;
      stored = undefined;
      settleOn(undefined);
    },
  };
}
