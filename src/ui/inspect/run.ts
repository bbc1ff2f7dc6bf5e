import { signal } from '@preact/signals';
import type { BatchSize } from '../../iroh/batches.ts';
import type { ModuleProblem } from '../../iroh/enrich.ts';
import { inspect } from '../../iroh/inspect.ts';
import type { IrohFetch } from '../../iroh/transport.ts';
import { createFindings, type Finding } from '../../observables/findings.ts';
import { cutPiece } from '../../observables/split.ts';
import type { Assessments } from '../../observables/standing.ts';
import { createView } from './results/view.ts';
import { startTask, type Task } from './task.ts';

/** One press of Inspect. Each run has its own state, so an older one's replies cannot reach a newer one. */
export function startRun(fetch: IrohFetch, text: string, size: BatchSize) {
  const merged = createFindings(text);
  const findings = signal<Finding[]>([]);
  const assessments = signal<Assessments>(new Map());
  const task = startTask(
    {
      length: text.length,
      size,
      cut: (start, end, bytes) => cutPiece(text, start, end, bytes),
      send: async (start, end, signal) =>
        merged.add(start, end, await inspect(fetch, text.slice(start, end), signal)),
    },
    () => {
      findings.value = merged.inOrder();
    },
  );
  return {
    text,
    task,
    findings,
    assessments,
    view: createView(findings, assessments),
    verdictTask: signal<Task>(),
    moduleProblems: signal<ModuleProblem[]>([]),
  };
}

export type Run = ReturnType<typeof startRun>;
