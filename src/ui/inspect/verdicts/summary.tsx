import './verdicts.css';
import { useMemo } from 'preact/hooks';
import { STANDINGS, standingOf } from '../../../observables/standing.ts';
import { Alert } from '../../shared/alert.tsx';
import { counted } from '../../shared/format.ts';
import { FilterChips } from '../results/filter-chips.tsx';
import { countBy } from '../results/view.ts';
import type { Run } from '../run.ts';
import type { Task } from '../task.ts';
import { TaskStatus } from '../task-status.tsx';

export function VerdictSummary({ run, task }: { run: Run; task: Task }) {
  const [findings, assessments, filter] = [run.findings.value, run.assessments.value, run.view.standings];
  const counts = useMemo(
    () => countBy(findings, (row) => standingOf(assessments, row.key)),
    [findings, assessments],
  );
  // A filter that is on stays in sight even with no rows left, or it could not be turned off.
  const split = STANDINGS.filter((name) => counts.has(name) || filter.value.has(name)).map(
    (name): [string, number] => [name, counts.get(name) ?? 0],
  );
  const describe = (warnings: boolean) =>
    run.moduleProblems.value
      .filter(({ warning }) => warning === warnings)
      .map(({ module, message }) => `${module}: ${message}`)
      .join('; ');
  const [failed, warned] = [describe(false), describe(true)];
  return (
    <>
      <TaskStatus
        task={task}
        label="Getting verdicts"
        done={`Asked for verdicts on ${counted(assessments.size, 'observable')}.`}
      />
      <Alert
        error={failed && `Some modules failed, so verdicts are partial. ${failed}. Get verdicts again later.`}
      />
      {warned && <p class="note warning">Warnings from modules: {warned}</p>}
      <div class="split" aria-hidden="true">
        {split.map(
          ([name, count]) =>
            count > 0 && <span key={name} data-standing={name} style={{ flexGrow: count }} />,
        )}
      </div>
      <FilterChips label="Filter by verdict" counts={split} filter={filter} />
    </>
  );
}
