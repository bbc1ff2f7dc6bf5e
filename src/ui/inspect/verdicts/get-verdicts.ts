import { deliberate, type ModuleProblem } from '../../../iroh/enrich.ts';
import type { Observable } from '../../../iroh/inspect.ts';
import { assess } from '../../../observables/verdicts.ts';
import type { ResultsProps } from '../results/table.tsx';
import { startTask } from '../task.ts';

export function getVerdicts({ run, session, user, workspace }: ResultsProps, rows: Observable[]): void {
  // The run may have been replaced while this code was loading.
  if (workspace.run.value !== run) return;
  run.verdictTask.value?.cancel();
  run.moduleProblems.value = [];
  const assessments = new Map(run.assessments.value);
  const problems = new Map<string, ModuleProblem>();

  async function send(start: number, end: number, signal: AbortSignal) {
    const batch = rows.slice(start, end);
    const answer = await deliberate(session.fetch, batch, signal);
    const failed = [
      ...new Set(answer.problems.filter(({ warning }) => !warning).map(({ module }) => module)),
    ];
    for (const problem of answer.problems) problems.set(`${problem.warning} ${problem.module}`, problem);
    for (const [key, assessment] of assess(batch, answer.verdicts, failed, Date.now() + user.clockOffset)) {
      assessments.set(key, assessment);
    }
  }

  run.verdictTask.value = startTask(
    {
      length: rows.length,
      size: workspace.verdictBatchSize,
      cut: (start, end, size) => Math.min(end, start + size),
      send,
    },
    () => {
      run.assessments.value = new Map(assessments);
      run.moduleProblems.value = [...problems.values()];
    },
  );
}
