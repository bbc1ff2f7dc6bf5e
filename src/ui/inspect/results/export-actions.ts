import type { ExportFormat } from '../../../observables/export/exports.ts';
import type { Finding } from '../../../observables/findings.ts';
import type { Observations } from '../../../observables/sightings/observed.ts';
import type { Assessments } from '../../../observables/verdicts.ts';
import { defang } from '../../../text/refang.ts';
import { copy } from '../../shared/clipboard.ts';
import { download } from '../../shared/download.ts';
import { loadCode } from '../../shared/lazy.tsx';

const loadExports = () => loadCode(import('../../../observables/export/exports.ts'));

/** By their labels. Each gives the words that say what it did. */
export function exportActions(rows: Finding[], assessments: Assessments, observations: Observations) {
  const copyAs = (write: (value: string) => string) => async () => {
    const list = loadExports().then(({ listRows }) => listRows(rows, write));
    await copy(list.then(({ content }) => content));
    return (await list).report;
  };

  const exportAs = (format: ExportFormat) => async () => {
    const { exportRows } = await loadExports();
    const { name, type, content, report } = exportRows(format, rows, assessments, observations);
    download(name, type, content);
    return report;
  };

  return {
    'Export CSV': exportAs('CSV'),
    Copy: copyAs(String),
    'Copy defanged': copyAs(defang),
    'Export JSON': exportAs('JSON'),
    'Export STIX': exportAs('STIX'),
  };
}
