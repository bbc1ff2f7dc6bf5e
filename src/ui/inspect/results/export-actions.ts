import type { View } from '../../../investigation/view.ts';
import type { Answers } from '../../../observables/export/csv.ts';
import { type ExportFormat, exportRows, listRows } from '../../../observables/export/exports.ts';
import { counted } from '../../../observables/words.ts';
import { defang } from '../../../text/refang.ts';
import { copy } from '../../shared/clipboard.ts';
import { download } from '../../shared/download.ts';

/** Each gives the words that say what it did. */
export type ExportActions = Record<
  'Export CSV' | 'Copy' | 'Copy defanged' | 'Export JSON' | 'Export STIX',
  () => string | Promise<string>
>;

export function exportActions({ chosen, hiddenCount }: View, answers: Answers): ExportActions {
  const withHidden = (report: string) =>
    hiddenCount.value
      ? `${report} That includes ${counted(hiddenCount.value, 'selected row')} hidden by the filters.`
      : report;

  const copyAs = (write: (value: string) => string) => () => {
    const { content, report } = listRows(chosen.value, write);
    return copy(content, withHidden(report));
  };

  const exportAs = (format: ExportFormat) => () => {
    const { name, type, content, report } = exportRows(format, chosen.value, answers);
    download(name, type, content);
    return withHidden(report);
  };

  return {
    'Export CSV': exportAs('CSV'),
    Copy: copyAs(String),
    'Copy defanged': copyAs(defang),
    'Export JSON': exportAs('JSON'),
    'Export STIX': exportAs('STIX'),
  };
}
