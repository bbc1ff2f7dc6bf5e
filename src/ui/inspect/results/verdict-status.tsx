import type { Task } from '../../../investigation/task.ts';
import type { Assessments } from '../../../observables/verdicts.ts';
import { Age } from './age.tsx';
import { TaskStatus } from './task-status.tsx';

interface Props {
  task?: Task;
  assessments: Assessments;
  now(): number;
}

/** How the asking for verdicts went. */
export function VerdictStatus({ task, assessments, now }: Props) {
  let oldest = Infinity;
  for (const { checkedAt } of assessments.values()) oldest = Math.min(oldest, checkedAt);
  return (
    <TaskStatus
      task={task}
      label="Getting verdicts"
      done={`${assessments.size.toLocaleString('en')} checked`}
    >
      {assessments.size > 0 && <Age since={oldest} now={now} />}
    </TaskStatus>
  );
}
