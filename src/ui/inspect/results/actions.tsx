import { howToGetScope } from '../../../iroh/errors.ts';
import { covers } from '../../../iroh/scopes.ts';
import { defang } from '../../../observables/refang.ts';
import { useAction } from '../../shared/action.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';
import { copy } from '../../shared/clipboard.ts';
import { counted } from '../../shared/format.ts';
import { loadExtras } from '../load-extras.ts';
import type { ResultsProps } from './table.tsx';

export function Actions(props: ResultsProps) {
  const { view, assessments } = props.run;
  const action = useAction();
  const { result, error } = action.state.value;
  const rows = view.chosen.value;
  const mayDeliberate = covers(props.user.scopes, 'enrich/observables/deliberate:read');

  const button = (label: string, work: () => unknown, allowed = true) => (
    <Button key={label} disabled={!allowed || !rows.length} onClick={() => action.run(work)}>
      {label}
    </Button>
  );
  const copyAs = (write: (value: string) => string) => () =>
    copy(rows.map((row) => write(row.value)).join('\n'), `Copied ${counted(rows.length, 'value')}.`);
  const getVerdicts = async () => (await loadExtras()).getVerdicts(props, rows);

  return (
    <>
      <div class="row">
        {button('Get verdicts', getVerdicts, mayDeliberate)}
        {button('Copy', copyAs(String))}
        {button('Copy defanged', copyAs(defang))}
        {(['CSV', 'JSON', 'STIX'] as const).map((format) =>
          button(`Export ${format}`, async () =>
            (await loadExtras()).exportRows(format, rows, assessments.value),
          ),
        )}
        <span class="quiet push" aria-live="polite">
          Applies to {counted(rows.length, view.selected.value.size ? 'selected row' : 'row')}
        </span>
      </div>
      {!mayDeliberate && <p class="quiet">Verdicts are off. {howToGetScope('enrich:read')}</p>}
      <p class="note" role="status">
        {result}
      </p>
      <Alert error={error} />
    </>
  );
}
