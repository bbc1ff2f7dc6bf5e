import { atOnce, type Work } from '../text/slices.ts';
import { triaging } from '../triage/triage-mails.ts';
import type { Source } from './case.ts';
import { type CoveredCase, withCoverage } from './coverage.ts';
import { makingInput } from './input.ts';
import { createReducer } from './reducer.ts';

/** All that the browser can tell of these sources by itself: a case with no events, whose text is not due to go to IROH. */
export function* makingReading(sources: Source[], ownDomains: string[]): Work<CoveredCase> {
  const input = yield* makingInput(sources);
  const triage = yield* triaging(input, ownDomains);
  const state = withCoverage(
    yield* createReducer({ createdAt: Date.now(), input, triage, ownDomains }).preparing(),
  );
  const { unread } = input;
  const inputCoverage = { unread, uninspected: 0, pending: [], isComplete: !unread.length };
  return { ...state, coverage: { ...state.coverage, input: inputCoverage, unfinished: {} } };
}

export const readingOf = (sources: Source[], ownDomains: string[]) =>
  atOnce(makingReading(sources, ownDomains));
