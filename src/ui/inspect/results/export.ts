import type { Observable } from '../../../iroh/inspect.ts';
import { toCsv } from '../../../observables/export/csv.ts';
import { toStix } from '../../../observables/export/stix.ts';
import { defang } from '../../../observables/refang.ts';
import type { Assessments } from '../../../observables/standing.ts';
import { download } from '../../shared/download.ts';
import { counted } from '../../shared/format.ts';
import { countBy } from './view.ts';

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

function describeSkipped(rows: Observable[]): string {
  const listed =
    rows.length <= 10
      ? rows.map(({ type, value }) => `${type} ${defang(value)}`)
      : [...countBy(rows, (row) => row.type)].map(([type, count]) => `${count} of type ${type}`);
  return ` Left out ${counted(rows.length, 'row')} that STIX cannot express: ${listed.join(', ')}.`;
}

/** Saves the file, and gives the words that say what is in it. */
export function exportRows(
  format: 'CSV' | 'JSON' | 'STIX',
  rows: Observable[],
  assessments: Assessments,
): string {
  let skipped: Observable[] = [];
  if (format === 'CSV') download('observables.csv', 'text/csv', toCsv(rows, assessments));
  else if (format === 'JSON')
    download('observables.json', 'application/json', json(rows.map(({ type, value }) => ({ type, value }))));
  else {
    const stix = toStix(rows);
    skipped = stix.skipped;
    download('observables.stix.json', 'application/json', json(stix.bundle));
  }
  return `Exported ${counted(rows.length - skipped.length, 'row')} as ${format}.${skipped.length ? describeSkipped(skipped) : ''}`;
}
