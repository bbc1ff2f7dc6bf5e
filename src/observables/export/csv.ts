import { type Observable, observableKey } from '../../iroh/inspect.ts';
import type { Finding } from '../findings.ts';
import { failuresIn, type Observations, type Observed } from '../sightings/observed.ts';
import { summarizeSightings } from '../sightings/summary.ts';
import { countLabel } from '../sightings/words.ts';
import { formatUtc } from '../times.ts';
import {
  type Assessment,
  type Assessments,
  currentAnswers,
  isBad,
  isPartial,
  modulesOf,
} from '../verdicts.ts';

const COLUMNS =
  'type,value,verdict,modules,found_in,notes,sightings,seen_on,first_seen,last_seen,outside_sightings,what_happened,role';

/** The start of a cell, or a place where Excel starts one when its list separator is a semicolon, quoted or not. */
const CELL_START = String.raw`(^|[;\t\r\n])`;
/** Excel looks past spaces and quotes. More than can be looked past here count as a formula too. */
const FORMULA = String.raw`[ "\u00a0]{0,64}[=+\-@＝＋－＠]|[ "\u00a0]{65}`;
const BEFORE_FORMULA = new RegExp(String.raw`${CELL_START}(?=${FORMULA})|^(?=[\t\r])`, 'g');

/** An apostrophe keeps a spreadsheet from reading a formula. */
function cell(text: string): string {
  const safe = text.replace(BEFORE_FORMULA, "$1'");
  return /[",;\s]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function verdictCells(assessment?: Assessment): string[] {
  if (!assessment) return ['Not checked', ''];
  const { verdict, failures } = assessment;
  const modules = [
    ...currentAnswers(assessment).map(({ module, disposition }) => `${module}: ${disposition}`),
    ...modulesOf(failures).map((module) => `${module}: failed`),
  ];
  // A bad verdict stands whatever else failed, and keeps its plain word for programs that filter on it.
  return [isPartial(assessment) && !isBad(verdict) ? `${verdict} (partial)` : verdict, modules.join(' | ')];
}

function sightingCells(observed?: Observed): string[] {
  if (!observed) return ['Not checked', '', '', '', '', ''];
  const { assets, outside } = summarizeSightings([observed]);
  const ours = observed.sightings.filter(({ internal }) => internal);
  const tallies = assets.flatMap((asset) => asset.tallies);
  const times = tallies.flatMap((tally) => tally.times).sort((a, b) => a - b);
  const count = ours.length
    ? countLabel({ count: ours.length, capped: tallies.some(({ capped }) => capped) })
    : 'None reported';
  const happened = assets.flatMap(({ name, tallies }) =>
    tallies.flatMap(({ module, happened }) => happened.map((words) => `${name}: ${words} (${module})`)),
  );
  return [
    [count, ...modulesOf(failuresIn([observed])).map((module) => `${module}: failed`)].join(' | '),
    assets.map(({ name }) => name).join(' | '),
    times.length ? formatUtc(times[0]) : '',
    times.length ? formatUtc(times.at(-1)) : '',
    outside.map((tally) => `${tally.module}: ${countLabel(tally)}`).join(' | '),
    happened.join(' | '),
  ];
}

/** RFC 4180, with the byte-order mark that Excel needs to read it as UTF-8. */
export function toCsv(
  rows: (Observable & Partial<Finding>)[],
  assessments: Assessments,
  observations?: Observations,
): string {
  const lines = rows.map((row) => {
    const key = observableKey(row);
    const assessment = assessments.get(key);
    const notes = [
      row.uncertainty && `uncertain: ${row.uncertainty}`,
      isPartial(assessment) && 'partial: a module failed',
      row.note,
    ];
    const cells = [
      row.type,
      row.value,
      ...verdictCells(assessment),
      row.places?.join(' | ') ?? '',
      notes.filter(Boolean).join(' | '),
      ...sightingCells(observations?.get(key)),
      row.role ?? '',
    ];
    return cells.map(cell).join(',');
  });
  return `\ufeff${[COLUMNS, ...lines].join('\r\n')}\r\n`;
}
