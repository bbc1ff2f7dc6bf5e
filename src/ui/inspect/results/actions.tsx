import type { ExportFormat } from '../../../investigation/exports.ts';
import type { Run } from '../../../investigation/run.ts';
import { howToGetScope } from '../../../iroh/errors.ts';
import { covers } from '../../../iroh/scopes.ts';
import type { Finding } from '../../../observables/findings.ts';
import { defang } from '../../../observables/refang.ts';
import { counted, listed } from '../../../observables/words.ts';
import { useAction } from '../../shared/action.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';
import { copy } from '../../shared/clipboard.ts';
import { download } from '../../shared/download.ts';
import { loadCode } from '../../shared/lazy.tsx';

/** For a form that cannot carry the mark. */
function nameUncertain(rows: Finding[]): string {
  const uncertain = rows.filter(({ doubt }) => doubt).map(({ value }) => defang(value));
  return uncertain.length ? ` This form cannot mark what is uncertain: ${listed(uncertain, 20)}.` : '';
}

export function Actions({ run, scopes }: { run: Run; scopes: string[] }) {
  const { view } = run;
  const action = useAction();
  const { result, error } = action.state.value;
  const rows = view.chosen.value;
  const mayDeliberate = covers(scopes, 'enrich/observables/deliberate:read');
  const mayObserve = covers(scopes, 'enrich/observables/observe:read');

  function getVerdicts() {
    const wanted = view.forVerdicts.value;
    if (!wanted.length) return 'These are all our own names. Select those that modules may be asked about.';
    run.getVerdicts(wanted);
  }

  function findSightings() {
    const wanted = view.forSightings.value;
    if (!wanted.length)
      return 'No row of another’s is known to be malicious or suspicious. Get verdicts, or select the rows to look for.';
    run.findSightings(wanted);
    document.getElementById('sightings')?.scrollIntoView({ block: 'nearest' });
  }

  function copySummary() {
    const summary = loadCode(import('../../../investigation/summary.ts')).then(({ toSummary }) =>
      toSummary(run),
    );
    return copy(summary, 'Copied the summary.');
  }

  const copyAs = (write: (value: string) => string) => () =>
    copy(
      rows.map((row) => write(row.value)).join('\n'),
      `Copied ${counted(rows.length, 'value')}.${nameUncertain(rows)}`,
    );

  const exportAs = (format: ExportFormat) => async () => {
    const { exportRows } = await loadCode(import('../../../investigation/exports.ts'));
    const { name, type, content, report } = exportRows(format, rows, run);
    download(name, type, content);
    return format === 'CSV' ? report : report + nameUncertain(rows);
  };

  const forRows = (label: string, work: () => unknown, allowed = true) => (
    <Button key={label} disabled={!allowed || !rows.length} onClick={() => action.run(work)}>
      {label}
    </Button>
  );

  return (
    <>
      <div class="row actions">
        <div class="row steps">
          {forRows('Get verdicts', getVerdicts, mayDeliberate)}
          <Button disabled={!mayObserve} onClick={() => action.run(findSightings)}>
            Find sightings
          </Button>
          <Button onClick={() => action.run(copySummary)}>Copy summary</Button>
        </div>
        <div class="row minor">
          {forRows('Copy', copyAs(String))}
          {forRows('Copy defanged', copyAs(defang))}
          {(['CSV', 'JSON', 'STIX'] as const).map((format) => forRows(`Export ${format}`, exportAs(format)))}
        </div>
      </div>
      {!mayDeliberate && <p class="quiet">Verdicts are off. {howToGetScope('enrich:read')}</p>}
      {mayDeliberate && !mayObserve && <p class="quiet">Sightings are off. {howToGetScope('enrich:read')}</p>}
      <p class="note" role="status">
        {result}
      </p>
      <Alert error={error} />
    </>
  );
}
