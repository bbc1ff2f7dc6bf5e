import { batch, type ReadonlySignal, signal } from '@preact/signals-core';
import {
  type Case,
  type CaseEvent,
  type ModuleQuestion,
  QUESTIONS,
  type Question,
  type Stop,
} from '../cases/case.ts';
import { type CoveredCase, withCoverage } from '../cases/coverage.ts';
import type { CaseReducer } from '../cases/reducer.ts';
import { type BatchProgress, type BatchRun, createBatchRun } from '../iroh/batches.ts';
import { isFailure } from '../iroh/errors.ts';
import type { Observable } from '../iroh/inspect.ts';
import { normalized } from '../observables/keys.ts';
import { messageOf } from './action.ts';
import type { RequestsFor } from './requests.ts';
import { createView, type View } from './view.ts';

/** The case on the page, and the requests under way for it. */
export interface ActiveCase {
  record: Case;
  state: ReadonlySignal<CoveredCase>;
  view: View;
  /** The questions that have requests under way. A reload ends those, and changes nothing in `state`. */
  running: ReadonlySignal<ReadonlySet<Question>>;
  /** Storage refused something, so a reload will lose it. */
  isUnsaved: ReadonlySignal<boolean>;
  // These settle when their requests have ended, for whatever reason.
  /** Sends what is left of the text or, if nothing is, all of it again. No answer is erased. */
  inspect(): Promise<void>;
  ask(question: ModuleQuestion, values: Observable[]): Promise<void>;
  /** Sends what the question's plan still lacks. This also approves its cost, if the user was asked to. */
  resume(question: Question): Promise<void>;
  cancel(question: Question): Promise<void>;
  /** Resumes what a lost network interrupted. */
  recover(): void;
  /** Ends all requests, and records nothing more. */
  close(): void;
}

export interface ActiveCaseOptions {
  record: Case;
  /** It has applied the record's events. */
  reducer: CaseReducer;
  /** Settles when the record as it is now is stored. */
  saved: Promise<void>;
  append(event: CaseEvent): Promise<void>;
  requestsFor: RequestsFor;
  wantsVerdicts(): boolean;
}

/** During a flood of replies, the page is drawn this often. */
const SHOW_EVERY = 300;

/** An event is shown once it is stored, so that a reload right after keeps it. Slow storage holds it up this long at most. */
const MAX_WAIT = 500;

/** Nothing where the session ended: the same user's next sign-in fixes that, and the message would then be wrong. */
function stopOf({ phase, estimate = 0, error }: BatchProgress): Stop | undefined {
  if (phase === 'asking') return { reason: 'needs approval', requests: estimate };
  if (!error || isFailure(error, 'signed-out')) return undefined;
  return { reason: 'failed', kind: isFailure(error) ? error.kind : undefined, message: messageOf(error) };
}

export function openActiveCase(options: ActiveCaseOptions): ActiveCase {
  const { record, reducer, append, requestsFor, wantsVerdicts } = options;
  const currentState = () => withCoverage(reducer.state());
  const state = signal(currentState());
  const view = createView(state);
  const running = signal<ReadonlySet<Question>>(new Set());
  const isUnsaved = signal(false);
  const runs = new Map<Question, BatchRun>();
  let isClosed = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function markUnsaved() {
    isUnsaved.value = true;
  }
  let lastWrite = options.saved.catch(markUnsaved);

  const untilSaved = () => Promise.race([lastWrite, new Promise((resolve) => setTimeout(resolve, MAX_WAIT))]);

  function add(event: CaseEvent) {
    record.events.push(event);
    reducer.apply(event);
    lastWrite = append(event).catch(markUnsaved);
  }

  function show(latest = currentState()) {
    clearTimeout(timer);
    timer = undefined;
    batch(() => {
      state.value = latest;
      running.value = new Set(runs.keys());
    });
  }

  function showSoon() {
    timer ??= setTimeout(() => untilSaved().then(() => show()), SHOW_EVERY);
  }

  /** `cause` is the event that sets it off. A question has one run at a time, and a newer one replaces it. */
  async function run(question: Question, cause: CaseEvent, isApproved = false) {
    if (isClosed) return;
    runs.get(question)?.cancel();
    add(cause);
    const latest = currentState();
    const requests = requestsFor(question, latest);
    const isCurrent = () => runs.get(question) === own;
    let progress: BatchProgress = { phase: 'running', share: 0 };

    async function send(start: number, end: number, signal: AbortSignal) {
      const event = await requests.send(start, end, signal);
      signal.throwIfAborted();
      add(event);
      showSoon();
    }
    const own = createBatchRun({ ...requests, send }, (next) => {
      progress = next;
    });
    runs.set(question, own);
    show(latest);

    // The plan is stored before its first request, so that a reload knows what is missing.
    await untilSaved();
    if (isCurrent()) await (isApproved ? own.approve() : own.resume());
    if (!isCurrent()) return;
    const stop = stopOf(progress);
    if (stop) add({ kind: 'stopped', question, stop });
    await untilSaved();
    if (!isCurrent()) return;
    runs.delete(question);
    show();
    if (question !== 'inspect' || progress.phase !== 'done' || !wantsVerdicts()) return;
    // Not the selection: one that is left over from an export may have rows that are held back.
    const { rows, holdOf } = state.peek();
    await ask(
      'verdicts',
      rows.filter((row) => !holdOf(row)),
    );
  }

  async function ask(question: ModuleQuestion, values: Observable[]) {
    if (values.length) await run(question, { kind: 'planned', question, values: values.map(normalized) });
  }

  function resume(question: Question) {
    const isApproved = state.peek().stops[question]?.reason === 'needs approval';
    return run(question, { kind: 'resumed', question }, isApproved);
  }

  return {
    record,
    state,
    view,
    running,
    isUnsaved,
    ask,
    resume,

    inspect() {
      const question = 'inspect';
      return run(question, {
        kind: currentState().coverage.unfinished.inspect ? 'resumed' : 'planned',
        question,
      });
    },

    async cancel(question) {
      if (isClosed) return;
      runs.get(question)?.cancel();
      runs.delete(question);
      add({ kind: 'stopped', question, stop: { reason: 'cancelled' } });
      await untilSaved();
      show();
    },

    recover() {
      for (const question of QUESTIONS) {
        const stop = state.peek().coverage.unfinished[question]?.stop;
        if (stop?.reason === 'failed' && stop.kind === 'unavailable') resume(question);
      }
    },

    close() {
      isClosed = true;
      for (const one of runs.values()) one.cancel();
      runs.clear();
      running.value = new Set();
    },
  };
}
