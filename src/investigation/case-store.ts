import { signal } from '@preact/signals-core';
import type { CaseEvent } from '../cases/case.ts';
import type { CoveredCase } from '../cases/coverage.ts';
import type { Decisions } from '../cases/decisions.ts';
import { entryOf, valuesOf } from '../cases/digests.ts';
import type { StoredCase } from '../cases/repository.ts';

/** An event is shown once it is stored, so that a reload right after keeps it. Slow storage holds it up this long at most. */
const MAX_WAIT = 500;

export const unlessSlow = <Result>(work: Promise<Result>) =>
  Promise.race([work, new Promise<undefined>((resolve) => setTimeout(resolve, MAX_WAIT))]);

export interface CaseStoreOptions {
  /** The case as this tab has it now. */
  current(): { state: CoveredCase; decisions: Decisions; isInspecting: boolean };
  /** Takes the events that another tab has added. */
  receive(events: CaseEvent[]): Promise<void>;
  announce(): void;
  /** Aborted once the user has left. */
  signal: AbortSignal;
}

/** Keeps an open case and its stored records in step, in both directions. */
export function createCaseStore({ record: { id }, log }: StoredCase, options: CaseStoreOptions) {
  const isUnsaved = signal(false);
  const isDeleted = signal(false);
  let storedRows: CoveredCase['rows'] | undefined;
  let isWritingDigests = false;
  let areDigestsOld = false;

  function markUnsaved() {
    isUnsaved.value = true;
  }
  let lastWrite = log.saved.catch(markUnsaved);
  const isSaving = signal(false);
  const slow = setTimeout(() => {
    isSaving.value = true;
  }, MAX_WAIT);
  lastWrite.then(() => {
    clearTimeout(slow);
    isSaving.value = false;
  });

  async function readNew() {
    const events = await log.readNew();
    if (!events) isDeleted.value = true;
    else if (events.length) await options.receive(events);
  }

  async function writeDigests() {
    // Otherwise the list would lose what another tab has just decided.
    await readNew();
    if (isDeleted.peek() || options.signal.aborted) return;
    const { state, decisions, isInspecting } = options.current();
    if (state.rows !== storedRows && !isInspecting) {
      await log.writeDigest('values', valuesOf(id, state));
      storedRows = state.rows;
    }
    await log.writeDigest('entry', entryOf(id, state, decisions));
    options.announce();
  }

  return {
    /** Storage refused something, so a reload will lose it. */
    isUnsaved,
    isSaving,
    isDeleted,
    untilSaved: () => unlessSlow(lastWrite),
    readNew: () => readNew().catch(() => {}),

    append(event: CaseEvent) {
      lastWrite = log.append(event).catch(markUnsaved);
      // At once, since this tab may be closed before its digests are written.
      if (event.kind === 'noted' || event.kind === 'resolved') lastWrite.then(options.announce);
    },

    /** Calls that come while it writes cause one more writing in all. */
    async updateDigests() {
      areDigestsOld = true;
      if (isWritingDigests) return;
      isWritingDigests = true;
      while (areDigestsOld) {
        areDigestsOld = false;
        await writeDigests().catch(markUnsaved);
      }
      isWritingDigests = false;
    },
  };
}
