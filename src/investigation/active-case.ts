import { type ReadonlySignal, signal } from '@preact/signals-core';
import {
  type Case,
  type CaseEvent,
  type ModuleQuestion,
  QUESTIONS,
  type Question,
  type Stop,
} from '../cases/case.ts';
import { type CoveredCase, dueForVerdicts } from '../cases/coverage.ts';
import type { Decision, Decisions } from '../cases/decisions.ts';
import type { CaseReducer } from '../cases/reducer.ts';
import type { StoredCase } from '../cases/repository.ts';
import { type BatchProgress, createBatchRun } from '../iroh/batches.ts';
import { isFailure } from '../iroh/errors.ts';
import type { Observable } from '../iroh/inspect.ts';
import { keyOf, normalized } from '../observables/keys.ts';
import { messageOf } from './action.ts';
import { unlessSlow } from './case-store.ts';
import type { InvestigationDeps } from './deps.ts';
import { createLiveCase } from './live-case.ts';
import type { RequestsFor } from './requests.ts';
import { createView, type View } from './view.ts';

/** The case on the page, and the requests under way for it. */
export interface ActiveCase {
  record: Case;
  state: ReadonlySignal<CoveredCase>;
  decisions: ReadonlySignal<Decisions>;
  view: View;
  /** The mails that are chosen in its queue, if `state` has only those. */
  mailIds?: string[];
  /** The questions that have requests under way. A reload ends those, and changes nothing in `state`. */
  running: ReadonlySignal<ReadonlySet<Question>>;
  /** Storage refused something, so a reload will lose it. */
  isUnsaved: ReadonlySignal<boolean>;
  /** Storing its input takes long, as a mailbox's does, and is not done. */
  isSaving: ReadonlySignal<boolean>;
  /** The user has deleted it, in any tab, or it has expired. */
  isDeleted: ReadonlySignal<boolean>;
  decide(decision: Decision): void;
  /** Takes in what other tabs have added. */
  refresh(): Promise<void>;
  // These settle when their requests have ended, for whatever reason.
  /** Sends what is left of the text or, if nothing is, all of it again. No answer is erased. */
  inspect(): Promise<void>;
  /** Inspects, gets verdicts and finds sightings. It goes on when the tab turns to another case. */
  check(): Promise<void>;
  /** Takes recent answers in place of requests, unless this case has asked about all of these values before. */
  ask(question: ModuleQuestion, values: Observable[]): Promise<void>;
  /** Sends what the question's plan still lacks. This also approves its cost, if the user was asked to. */
  resume(question: Question): Promise<void>;
  cancel(question: Question): Promise<void>;
  /** Resumes what a lost network interrupted. */
  recover(): void;
  /** Ends its requests, apart from those of `check`. */
  close(): void;
}

export interface ActiveCaseOptions {
  stored: StoredCase;
  /** It has applied the record's events. */
  reducer: CaseReducer;
  requestsFor: RequestsFor;
  deps: Pick<InvestigationDeps, 'history' | 'modules' | 'announce' | 'now' | 'wantsVerdicts' | 'mayAsk'>;
  /** Aborted once the user has left. */
  signal: AbortSignal;
}

/** Nothing where the session ended: the same user's next sign-in fixes that, and the message would then be wrong. */
function stopOf({ phase, estimate = 0, error }: BatchProgress): Stop | undefined {
  if (phase === 'asking') return { reason: 'needs approval', requests: estimate };
  if (!error || isFailure(error, 'signed-out')) return undefined;
  return { reason: 'failed', kind: isFailure(error) ? error.kind : undefined, message: messageOf(error) };
}

function wereAllAsked(
  { verdicts, observations, plans }: CoveredCase,
  question: ModuleQuestion,
  values: Observable[],
) {
  const answers = question === 'verdicts' ? verdicts : observations;
  return values.map(keyOf).every((key) => answers.has(key) || plans[question]?.pending.has(key));
}

export function openActiveCase({
  stored,
  reducer,
  requestsFor,
  deps,
  ...user
}: ActiveCaseOptions): ActiveCase {
  const running = signal<ReadonlySet<Question>>(new Set());
  const runs = new Map<Question, AbortController>();
  let isClosed = user.signal.aborted;
  let isChecking = false;

  const { state, decisions, store, add, publish, show, showSoon } = createLiveCase(stored, reducer, {
    signal: user.signal,
    announce: deps.announce,
    isInspecting: () => runs.has('inspect'),
    onPublish: showRunning,
  });

  function showRunning() {
    running.value = new Set(runs.keys());
  }

  async function addRecentReplies(question: ModuleQuestion, values: Observable[], cancelled: AbortSignal) {
    const replies = await deps
      .modules()
      .then(({ recentReplies }) => unlessSlow(recentReplies(deps.history, question, values, deps.now())))
      .catch(() => []);
    if (!replies?.length || cancelled.aborted) return;
    replies.forEach(add);
    await show();
  }

  /** Sends what the question's plan lacks, and tells how that ended. */
  async function send(question: Question, cancelled: AbortSignal, isApproved?: boolean) {
    const requests = requestsFor(question, state.peek());
    let progress: BatchProgress = { phase: 'stopped', share: 0 };
    async function sendOne(start: number, end: number, signal: AbortSignal) {
      const event = await requests.send(start, end, signal);
      signal.throwIfAborted();
      add(event);
      showSoon();
    }
    const batches = createBatchRun({ ...requests, send: sendOne }, (next) => {
      progress = next;
    });
    cancelled.onabort = batches.cancel;
    await requests.prepare?.();
    if (!cancelled.aborted) await (isApproved ? batches.approve() : batches.resume());
    return progress;
  }

  /** `cause` is the event that sets it off. A question has one run at a time, and a newer one replaces it. */
  async function run(question: Question, cause: CaseEvent, { isApproved = false, mayReuse = false } = {}) {
    if (isClosed) return;
    const own = new AbortController();
    runs.get(question)?.abort();
    runs.set(question, own);
    add(cause);
    showRunning();

    // The plan is stored before its first request, so that a reload knows what is missing.
    await Promise.all([store.untilSaved(), show()]);
    if (mayReuse && 'values' in cause) await addRecentReplies(cause.question, cause.values, own.signal);
    const progress = await send(question, own.signal, isApproved);
    if (own.signal.aborted) return;
    const stop = stopOf(progress);
    if (stop) add({ kind: 'stopped', question, stop });
    await store.untilSaved();
    const latest = await reducer.prepare();
    if (own.signal.aborted) return;
    runs.delete(question);
    publish(latest);
    if (progress.phase === 'done') await goOnAfter(question);
  }

  async function goOnAfter(question: Question) {
    // Not the user's selection: one that is left over from an export may have rows that are held back.
    if (question === 'inspect' && (isChecking || deps.wantsVerdicts()) && deps.mayAsk('verdicts'))
      await ask('verdicts', dueForVerdicts(state.peek()));
    if (question === 'verdicts' && isChecking) {
      if (deps.mayAsk('sightings')) await ask('sightings', createView(state).forSightings.value);
      isChecking = false;
    }
  }

  async function ask(question: ModuleQuestion, values: Observable[]) {
    if (!values.length) return;
    const mayReuse = !wereAllAsked(state.peek(), question, values);
    const { rows, holdOf } = state.peek();
    const keys = new Set(values.map(keyOf));
    const overridesHolds = rows.some((row) => keys.has(row.key) && holdOf(row));
    await run(
      question,
      { kind: 'planned', question, values: values.map(normalized), overridesHolds },
      { mayReuse },
    );
  }

  function inspect() {
    const question = 'inspect';
    return run(question, {
      kind: state.peek().coverage.unfinished.inspect ? 'resumed' : 'planned',
      question,
    });
  }

  function resume(question: Question) {
    const isApproved = state.peek().stops[question]?.reason === 'needs approval';
    return run(question, { kind: 'resumed', question }, { isApproved });
  }

  function endRequests() {
    isClosed = true;
    for (const one of runs.values()) one.abort();
    if (!runs.size) return;
    runs.clear();
    show();
  }

  const ending = new AbortController();
  user.signal.addEventListener('abort', endRequests, { signal: ending.signal });
  store.isDeleted.subscribe((isDeleted) => isDeleted && endRequests());
  store.updateDigests();
  let checked: Promise<void> | undefined;

  return {
    record: stored.record,
    state,
    decisions,
    view: createView(state),
    running,
    isUnsaved: store.isUnsaved,
    isSaving: store.isSaving,
    isDeleted: store.isDeleted,
    refresh: store.readNew,
    inspect,
    ask,
    resume,

    decide(decision) {
      add(decision);
      store.updateDigests();
    },

    check() {
      isChecking = true;
      checked = inspect().finally(() => {
        checked = undefined;
      });
      return checked;
    },

    async cancel(question) {
      if (isClosed) return;
      runs.get(question)?.abort();
      runs.delete(question);
      isChecking = false;
      add({ kind: 'stopped', question, stop: { reason: 'cancelled' } });
      await store.untilSaved();
      await show();
    },

    recover() {
      for (const question of QUESTIONS) {
        const stop = state.peek().coverage.unfinished[question]?.stop;
        if (stop?.reason === 'failed' && stop.kind === 'unavailable') resume(question);
      }
    },

    async close() {
      if (checked) await checked;
      ending.abort();
      endRequests();
    },
  };
}
