import { failuresOf } from '../../../investigation/answer.ts';
import type { Run } from '../../../investigation/run.ts';
import { counted, describeProblems } from '../../../observables/words.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';
import { Age } from './age.tsx';
import { TaskStatus } from './task-status.tsx';

/** How the asking for verdicts went. */
export function VerdictNotes({ run }: { run: Run }) {
  const task = run.tasks.verdicts.value;
  const assessments = run.assessments.value;
  const partial = run.view.partial.value;
  const isAsking = task?.progress.value.phase === 'running';
  const warnings = partial.length ? '' : describeProblems(run.moduleWarnings.value);
  let oldest = Infinity;
  for (const { checkedAt } of assessments.values()) oldest = Math.min(oldest, checkedAt);
  return (
    <>
      <TaskStatus
        task={task}
        label="Getting verdicts"
        done={`Asked about ${assessments.size.toLocaleString('en')}.`}
      >
        {assessments.size > 0 && <Age label="Verdicts from" since={oldest} now={run.now} />}
      </TaskStatus>
      {partial.length > 0 && (
        <Alert error={`Some modules failed, so verdicts are partial. ${describeProblems(failuresOf(run))}`}>
          <Button disabled={isAsking} onClick={() => run.getVerdicts(partial)}>
            Ask again for {counted(partial.length, 'partial row')}
          </Button>
        </Alert>
      )}
      {warnings && <p class="note warning">Warnings from modules: {warnings}</p>}
    </>
  );
}
