import { countBy } from '../../investigation/view.ts';
import { defang } from '../../text/refang.ts';
import type { Finding } from '../findings.ts';
import type { Observations } from '../sightings/observed.ts';
import type { Assessments } from '../verdicts.ts';
import { counted, listed } from '../words.ts';
import { toCsv } from './csv.ts';
import { toStix } from './stix.ts';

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

/** For a form that cannot carry the mark. */
function nameUncertain(rows: Finding[]): string {
  const uncertain = rows.filter(({ uncertainty }) => uncertainty).map(({ value }) => defang(value));
  return uncertain.length ? ` This form cannot mark what is uncertain: ${listed(uncertain, 20)}.` : '';
}

/** One value a line, and the words that say so. */
export const listRows = (rows: Finding[], write: (value: string) => string) => ({
  content: rows.map((row) => write(row.value)).join('\n'),
  report: `Copied ${counted(rows.length, 'value')}.${nameUncertain(rows)}`,
});

/** A file to save, and the words that say what is in it. */
export function exportRows(
  format: ExportFormat,
  rows: Finding[],
  assessments: Assessments,
  observations: Observations,
) {
  const exported = (count: number) => `Exported ${counted(count, 'row')} as ${format}.`;
  if (format === 'CSV') {
    const content = toCsv(rows, assessments, observations);
    return { name: 'observables.csv', type: 'text/csv', content, report: exported(rows.length) };
  }
  if (format === 'JSON') {
    const content = json(rows.map(({ type, value }) => ({ type, value })));
    return {
      name: 'observables.json',
      type: 'application/json',
      content,
      report: exported(rows.length) + nameUncertain(rows),
    };
  }
  const { bundle, skipped } = toStix(rows);
  const report = exported(rows.length - skipped.length) + describeSkipped(skipped) + nameUncertain(rows);
  return { name: 'observables.stix.json', type: 'application/json', content: json(bundle), report };
}
