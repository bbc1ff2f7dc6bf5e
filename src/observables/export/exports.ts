import type { Observable } from '../../iroh/inspect.ts';
import { defang } from '../../text/refang.ts';
import { revealed } from '../../text/reveal.ts';
import type { Finding } from '../findings.ts';
import { countBy } from '../groups.ts';
import { counted, listed } from '../words.ts';
import { type Answers, toCsv } from './csv.ts';
import { asCopiedLine } from './spreadsheet.ts';
import { toStix } from './stix.ts';

export type ExportFormat = 'CSV' | 'JSON' | 'STIX';

export interface Export {
  content: string;
  /** What to tell the user about it. */
  report: string;
}

export interface ExportedFile extends Export {
  name: string;
  type: string;
}

const MAX_NAMED = 10;
const MAX_NAMED_UNCERTAIN = 20;

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

const withControlsRevealed = ({ type, value }: Observable) => ({
  type: revealed(type),
  value: revealed(value),
});

const sentences = (...all: string[]) => all.filter(Boolean).join(' ');

function describeSkipped(rows: Observable[]): string {
  if (!rows.length) return '';
  const names =
    rows.length <= MAX_NAMED
      ? rows.map(({ type, value }) => `${type} ${defang(value)}`)
      : [...countBy(rows, (row) => row.type)].map(([type, count]) => `${count} of type ${type}`);
  return `Left out ${counted(rows.length, 'row')} that STIX cannot express: ${listed(names, MAX_NAMED)}.`;
}

/** For a form that cannot carry the mark. */
function describeUncertain(rows: Finding[]): string {
  const uncertain = rows.filter(({ uncertainty }) => uncertainty).map(({ value }) => defang(revealed(value)));
  return uncertain.length
    ? `This form cannot mark what is uncertain: ${listed(uncertain, MAX_NAMED_UNCERTAIN)}.`
    : '';
}

function describeRevealed(rows: Finding[]): string {
  const { length } = rows.filter(({ value }) => revealed(value) !== value);
  return length ? `Control characters in ${counted(length, 'value')} are spelled out, like [U+001B].` : '';
}

/** One value a line. */
export function listRows(rows: Finding[], write: (value: string) => string): Export {
  const lines = rows.map(({ value }) => write(value));
  const { length } = lines.filter((line) => asCopiedLine(line) !== revealed(line));
  const guarded = length
    ? `An apostrophe stands before ${counted(length, 'value')} that a spreadsheet would run.`
    : '';
  return {
    content: lines.map(asCopiedLine).join('\n'),
    report: sentences(
      `Copied ${counted(rows.length, 'value')}.`,
      describeUncertain(rows),
      describeRevealed(rows),
      guarded,
    ),
  };
}

export function exportRows(format: ExportFormat, rows: Finding[], answers: Answers): ExportedFile {
  const exported = (count: number) => `Exported ${counted(count, 'row')} as ${format}.`;
  if (format === 'CSV') {
    const report = sentences(exported(rows.length), describeRevealed(rows));
    return { name: 'observables.csv', type: 'text/csv', content: toCsv(rows, answers), report };
  }
  const observables = rows.map(withControlsRevealed);
  if (format === 'JSON') {
    const report = sentences(exported(rows.length), describeUncertain(rows), describeRevealed(rows));
    return { name: 'observables.json', type: 'application/json', content: json(observables), report };
  }
  const { bundle, skipped } = toStix(observables);
  const report = sentences(
    exported(rows.length - skipped.length),
    describeSkipped(skipped),
    describeUncertain(rows),
  );
  return { name: 'observables.stix.json', type: 'application/json', content: json(bundle), report };
}
