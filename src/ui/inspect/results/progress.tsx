import type { ActiveCase } from '../../../investigation/active-case.ts';
import { oldestAnswerIn } from '../../../observables/module-answers.ts';
import { counted, inFigures } from '../../../observables/words.ts';
import { Age } from './age.tsx';
import { TaskStatus } from './task-status.tsx';

/** How the inspection and the asking for verdicts went. */
export function Progress({ activeCase, now }: { activeCase: ActiveCase; now(): number }) {
  const { rows, verdicts, createdAt, coverage } = activeCase.state.value;
  const found = rows.length
    ? `Found ${counted(rows.length, 'observable')}.`
    : 'IROH found no observables in this text.';
  const checked = `${inFigures(verdicts.size)} checked`;
  const isStopped = !!coverage.unfinished.verdicts && !activeCase.running.value.has('verdicts');
  return (
    <>
      <TaskStatus activeCase={activeCase} question="inspect" label="Inspecting" done={found}>
        {!verdicts.size && <Age label="Inspected" since={createdAt} />}
      </TaskStatus>
      {(coverage.verdicts.wasAsked || verdicts.size > 0) && (
        <TaskStatus activeCase={activeCase} question="verdicts" label="Getting verdicts" done={checked}>
          {verdicts.size > 0 && <Age since={oldestAnswerIn(verdicts)} now={now} />}
        </TaskStatus>
      )}
      {isStopped && verdicts.size > 0 && <Age label={checked} since={oldestAnswerIn(verdicts)} now={now} />}
    </>
  );
}
