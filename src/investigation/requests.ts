// The requests that answer each question, as batches whose replies become a case's events.

import type { CaseEvent, Question } from '../cases/case.ts';
import type { CoveredCase } from '../cases/coverage.ts';
import { type BatchJob, type BatchSize, DELIBERATE_BATCH } from '../iroh/batches.ts';
import { enrich, moduleName, readVerdicts } from '../iroh/enrich.ts';
import { inspect, type Observable } from '../iroh/inspect.ts';
import { readObservation } from '../iroh/observe.ts';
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
export function createRequests({ fetch, now }: InvestigationDeps): RequestsFor {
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
        observables: content ? await inspect(fetch, content, signal) : [],
      };
    },
  });

  const deliberating = (pending: Observable[]): Requests => ({
    length: pending.length,
    size: verdictsSize,
    cut: byCount,
    async send(start, end, signal) {
      const values = pending.slice(start, end);
      const reply = await enrich(fetch, 'deliberate', values, signal);
      const modules = reply.entries.map(moduleName);
      return { kind: 'deliberated', reply: { ...readVerdicts(reply), values, modules, at: now() } };
    },
  });

  /** One value a request, since nothing in a reply ties a sighting to the question. */
  const observing = (pending: Observable[]): Requests => ({
    length: pending.length,
    size: { current: 1, smallest: 1 },
    cut: byCount,
    askAbove: ASK_ABOVE_SIGHTINGS,
    async send(index, _end, signal) {
      const value = pending[index] as Observable;
      const reply = await enrich(fetch, 'observe', [value], signal);
      const modules = reply.entries.map(moduleName);
      return { kind: 'observed', reply: { ...readObservation(reply), value, modules, at: now() } };
    },
  });

  return (question, state) => {
    if (question === 'inspect') return inspecting(state);
    const pending = [...(state.plans[question]?.pending.values() ?? [])];
    return question === 'verdicts' ? deliberating(pending) : observing(pending);
  };
}
