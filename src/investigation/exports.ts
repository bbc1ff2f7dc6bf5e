import { toCsv } from '../observables/export/csv.ts';
import { toStix } from '../observables/export/stix.ts';
import type { Finding } from '../observables/findings.ts';
import { defang } from '../observables/refang.ts';
import { counted, listed } from '../observables/words.ts';
import type { Run } from './run.ts';
import { countBy } from './view.ts';

export type ExportFormat = 'CSV' | 'JSON' | 'STIX';

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

function describeSkipped(rows: { type: string; value: string }[]): string {
  if (!rows.length) return '';
  const names =
    rows.length <= 10
      ? rows.map(({ type, value }) => `${type} ${defang(value)}`)
      : [...countBy(rows, (row) => row.type)].map(([type, count]) => `${count} of type ${type}`);
  return ` Left out ${counted(rows.length, 'row')} that STIX cannot express: ${listed(names, 10)}.`;
}

/** A file to save, and the words that say what is in it. */
export function exportRows(format: ExportFormat, rows: Finding[], run: Run) {
  const exported = (count: number) => `Exported ${counted(count, 'row')} as ${format}.`;
  if (format === 'CSV') {
    const content = toCsv(rows, run.assessments.value, run.observations.value);
    return { name: 'observables.csv', type: 'text/csv', content, report: exported(rows.length) };
  }
  if (format === 'JSON') {
    const content = json(rows.map(({ type, value }) => ({ type, value })));
    return { name: 'observables.json', type: 'application/json', content, report: exported(rows.length) };
  }
  const { bundle, skipped } = toStix(rows);
  const report = exported(rows.length - skipped.length) + describeSkipped(skipped);
  return { name: 'observables.stix.json', type: 'application/json', content: json(bundle), report };
}
