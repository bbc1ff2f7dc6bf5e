import { batch, signal } from '@preact/signals-core';
import type { CaseEvent } from '../cases/case.ts';
import { withCoverage } from '../cases/coverage.ts';
import { type Decisions, NO_DECISIONS, withDecision } from '../cases/decisions.ts';
import type { CaseReducer, CaseState } from '../cases/reducer.ts';
import type { StoredCase } from '../cases/repository.ts';
import { createCaseStore } from './case-store.ts';
import type { InvestigationDeps } from './deps.ts';

interface LiveCaseOptions extends Pick<InvestigationDeps, 'announce'> {
  /** Aborted once the user has left. */
  signal: AbortSignal;
  isInspecting(): boolean;
  /** Runs in the batch that sets `state`, so that the page draws both changes at once. */
  onPublish(): void;
}

/** During a flood of replies, the page is drawn this often. Each mail adds to the work, and to the wait. */
const SHOW_EVERY = 300;
const WAIT_PER_MAIL = 2;

const withEvent = (decisions: Decisions, event: CaseEvent) =>
  event.kind === 'resolved' || event.kind === 'noted' ? withDecision(decisions, event) : decisions;

/** Takes a case's events, from this tab or another, into storage and into the state that the page shows. */
export function createLiveCase(stored: StoredCase, reducer: CaseReducer, options: LiveCaseOptions) {
  const { record } = stored;
  const state = signal(withCoverage(reducer.state()));
  const decisions = signal(record.events.reduce(withEvent, NO_DECISIONS));
  let timer: ReturnType<typeof setTimeout> | undefined;

  const store = createCaseStore(stored, {
    ...options,
    current: () => ({
      state: state.peek(),
      decisions: decisions.peek(),
      isInspecting: options.isInspecting(),
    }),
    async receive(events) {
      events.forEach(apply);
      await show();
    },
  });

  function apply(event: CaseEvent) {
    record.events.push(event);
    reducer.apply(event);
    decisions.value = withEvent(decisions.peek(), event);
  }

  function add(event: CaseEvent) {
    apply(event);
    store.append(event);
  }

  function publish(latest: CaseState) {
    batch(() => {
      state.value = withCoverage(latest);
      options.onPublish();
    });
    store.updateDigests();
  }

  /** A mailbox's state takes a while to work out. Replies that come meanwhile get a turn of their own. */
  async function show() {
    clearTimeout(timer);
    timer = undefined;
    const { length } = record.events;
    publish(await reducer.prepare());
    if (record.events.length > length) showSoon();
  }

  function showSoon() {
    timer ??= setTimeout(
      () => store.untilSaved().then(show),
      SHOW_EVERY + WAIT_PER_MAIL * state.peek().mails.length,
    );
  }

  return { state, decisions, store, add, publish, show, showSoon };
}
