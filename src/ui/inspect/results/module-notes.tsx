import type { ModuleProblem } from '../../../iroh/enrich.ts';
import { counted, describeProblems } from '../../../observables/words.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';

interface Props {
  failures: ModuleProblem[];
  warnings: ModuleProblem[];
  partialRows: number;
  isAsking: boolean;
  askAgain(): void;
}

/** What the modules said in place of verdicts, or beside them. */
export function ModuleNotes({ failures, warnings, partialRows, isAsking, askAgain }: Props) {
  if (!partialRows) return <p class="note warning">Warnings from modules: {describeProblems(warnings)}</p>;
  return (
    <Alert error={`Some modules failed, so verdicts are partial. ${describeProblems(failures)}`}>
      <Button disabled={isAsking} onClick={askAgain}>
        Ask again for {counted(partialRows, 'partial row')}
      </Button>
    </Alert>
  );
}
