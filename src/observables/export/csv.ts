import type { Finding } from '../findings.ts';
import { type Dated, isPartial, modulesOf } from '../module-answers.ts';
import type { Observations, Observed } from '../sightings/observed.ts';
import type { SummarizeSightings } from '../sightings/summary.ts';
import { countLabel } from '../sightings/words.ts';
import { formatUtc } from '../times.ts';
import { currentAnswers, isBad, type VerdictReport, type VerdictReports } from '../verdicts.ts';
import { asCsvCell, asCsvFile } from './spreadsheet.ts';

/** What the modules have said about the rows. */
export interface Answers {
  verdicts: VerdictReports;
  observations: Observations;
  summarizeSightings: SummarizeSightings;
}

const COLUMNS =
  'type,value,verdict,modules,found_in,notes,sightings,seen_on,first_seen,last_seen,outside_sightings,what_happened,role';

function verdictCells(report?: VerdictReport): string[] {
  if (!report) return ['Not checked', ''];
  const { verdict, failures } = report;
  const modules = [
    ...currentAnswers(report).map(({ module, disposition }) => `${module}: ${disposition}`),
    ...modulesOf(failures).map((module) => `${module}: failed`),
  ];
  // A bad verdict stands whatever else failed, and keeps its plain word for programs that filter on it.
  return [isPartial(report) && !isBad(verdict) ? `${verdict} (partial)` : verdict, modules.join(' | ')];
}

function sightingCells(observed: Observed | undefined, summarize: SummarizeSightings): string[] {
  if (!observed) return ['Not checked', '', '', '', '', ''];
  const { assets, outside } = summarize([observed]);
  const ours = observed.sightings.filter(({ internal }) => internal);
  const tallies = assets.flatMap((asset) => asset.tallies);
  const times = tallies.flatMap((tally) => tally.times).sort((a, b) => a - b);
  const withoutAny = observed.allFailed ? 'Not checked' : 'None reported';
  const count = ours.length
    ? countLabel({ count: ours.length, capped: tallies.some(({ capped }) => capped) })
    : withoutAny;
  const happened = assets.flatMap(({ name, tallies }) =>
    tallies.flatMap(({ module, happened }) => happened.map((words) => `${name}: ${words} (${module})`)),
  );
  return [
    [count, ...modulesOf(observed.failures).map((module) => `${module}: failed`)].join(' | '),
    assets.map(({ name }) => name).join(' | '),
    times.length ? formatUtc(times[0]) : '',
    times.length ? formatUtc(times.at(-1)) : '',
    outside.map((tally) => `${tally.module}: ${countLabel(tally)}`).join(' | '),
    happened.join(' | '),
  ];
}

/** Names what a module said before it failed or was absent from a reply. */
const earlierNotes = (what: string, items: Dated<{ module: string }>[] = []) =>
  items
    .filter(({ isEarlier }) => isEarlier)
    .map(({ module, answeredAt }) => `${module}: ${what} from ${formatUtc(answeredAt)}`);

function cellsOf(row: Finding, { verdicts, observations, summarizeSightings }: Answers): string[] {
  const report = verdicts.get(row.key);
  const observed = observations.get(row.key);
  const notes = new Set([
    row.uncertainty && `uncertain: ${row.uncertainty}`,
    isPartial(report) && 'partial: a module failed',
    ...earlierNotes('verdict', currentAnswers(report)),
    ...earlierNotes('sightings', observed?.sightings),
    row.note,
  ]);
  return [
    row.type,
    row.value,
    ...verdictCells(report),
    row.locations.map(({ path }) => path).join(' | '),
    [...notes].filter(Boolean).join(' | '),
    ...sightingCells(observed, summarizeSightings),
    row.role ?? '',
  ];
}

/** RFC 4180, with the byte-order mark that Excel needs to read it as UTF-8. */
export function toCsv(rows: Finding[], answers: Answers): string {
  const lines = rows.map((row) => cellsOf(row, answers).map(asCsvCell).join(','));
  return asCsvFile([COLUMNS, ...lines]);
}
