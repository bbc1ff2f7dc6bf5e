import { triageMails } from '../triage/triage-mails.ts';
import type { Source } from './case.ts';
import { type CoveredCase, withCoverage } from './coverage.ts';
import { inputOf } from './input.ts';
import { createReducer } from './reducer.ts';

/** All that the browser can tell of these sources by itself: a case with no events, whose text is not due to go to IROH. */
export function readingOf(sources: Source[], ownDomains: string[]): CoveredCase {
  const input = inputOf(sources);
  const triage = triageMails(input, ownDomains);
  const state = withCoverage(createReducer({ createdAt: Date.now(), input, triage, ownDomains }).state());
  const { unread } = input;
  const inputCoverage = { unread, uninspected: 0, pending: [], isComplete: !unread.length };
  return { ...state, coverage: { ...state.coverage, input: inputCoverage, unfinished: {} } };
}
