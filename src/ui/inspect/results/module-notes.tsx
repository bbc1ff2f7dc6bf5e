import type { ActiveCase } from '../../../investigation/active-case.ts';
import { counted } from '../../../observables/words.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';
import { describeProblems } from './problems.ts';

/** What the modules said in place of verdicts, or beside them. */
export function ModuleNotes({ activeCase: { state, running, ask } }: { activeCase: ActiveCase }) {
  const { partial, failures } = state.value.coverage.verdicts;
  if (!partial.length) {
    const warnings = [...state.value.verdicts.values()].flatMap((report) => report.warnings);
    return (
      warnings.length > 0 && <p class="note warning">Warnings from modules: {describeProblems(warnings)}</p>
    );
  }
  return (
    <Alert error={`Some modules failed, so verdicts are partial. ${describeProblems(failures)}`}>
      <Button disabled={running.value.has('verdicts')} onClick={() => ask('verdicts', partial)}>
        Ask again for {counted(partial.length, 'partial row')}
      </Button>
    </Alert>
  );
}
