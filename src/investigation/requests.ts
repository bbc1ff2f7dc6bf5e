// The requests that answer each question, as batches whose replies become a case's events.

import type { CaseEvent, Question } from '../cases/case.ts';
import type { CoveredCase } from '../cases/coverage.ts';
import { type BatchJob, type BatchSize, DELIBERATE_BATCH } from '../iroh/batches.ts';
import { inspect, type Observable } from '../iroh/inspect.ts';
import { cutPiece, MAX_STRETCH, MIN_PIECE_LENGTH, PIECE_BYTES } from '../text/split.ts';
import type { InvestigationDeps } from './deps.ts';

/** Each is a request, and may take a module half a minute. */
const ASK_ABOVE_SIGHTINGS = 25;

/** All the requests that a question still needs. */
export interface Requests extends Omit<BatchJob, 'send'> {
  /** To be awaited before the first request, which would otherwise hold the page up. */
  prepare?(): Promise<unknown>;
  send(start: number, end: number, signal: AbortSignal): Promise<CaseEvent>;
}

export type RequestsFor = (question: Question, state: CoveredCase) => Requests;

const byCount: BatchJob['cut'] = (start, end, size) => Math.min(end, start + size);

/** The sizes that IROH accepts are learned in one case, and kept for the next. */
export function createRequests(deps: InvestigationDeps): RequestsFor {
  const textSize: BatchSize = { current: PIECE_BYTES, smallest: MIN_PIECE_LENGTH };
  const stretchSize: BatchSize = { current: MAX_STRETCH, smallest: MIN_PIECE_LENGTH };
  const verdictsSize: BatchSize = { current: DELIBERATE_BATCH, smallest: 1 };

  const inspecting = ({
    input: {
      corpus: { text },
    },
    triage: { candidateWords },
    coverage,
  }: CoveredCase): Requests => ({
    length: text.length,
    missing: [...coverage.input.pending],
    size: candidateWords ? stretchSize : textSize,
    cut: (start, end, bytes) => cutPiece(text, start, end, bytes),
    ...candidateWords,
    async send(start, end, signal) {
      const content = candidateWords?.contentOf(start, end) ?? text.slice(start, end);
      return {
        kind: 'inspected',
        start,
        end,
        observables: content ? await inspect(deps.fetch, content, signal) : [],
      };
    },
  });

  const deliberating = (pending: Observable[]): Requests => ({
    length: pending.length,
    size: verdictsSize,
    cut: byCount,
    send: async (start, end, signal) =>
      (await deps.modules()).deliberate(deps, pending.slice(start, end), signal),
  });

  /** One value a request, since nothing in a reply ties a sighting to the question. */
  const observing = (pending: Observable[]): Requests => ({
    length: pending.length,
    size: { current: 1, smallest: 1 },
    cut: byCount,
    askAbove: ASK_ABOVE_SIGHTINGS,
    send: async (index, _end, signal) =>
      (await deps.modules()).observe(deps, pending[index] as Observable, signal),
  });

  return (question, state) => {
    if (question === 'inspect') return inspecting(state);
    const pending = [...(state.plans[question]?.pending.values() ?? [])];
    return question === 'verdicts' ? deliberating(pending) : observing(pending);
  };
}
