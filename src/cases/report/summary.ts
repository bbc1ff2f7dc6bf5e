import type { Finding } from '../../observables/findings.ts';
import { modulesOf } from '../../observables/module-answers.ts';
import type { Tally } from '../../observables/sightings/tally.ts';
import { countLabel, describeCaps } from '../../observables/sightings/words.ts';
import { formatUtc } from '../../observables/times.ts';
import { currentAnswers, verdictOf } from '../../observables/verdicts.ts';
import { counted, describeFile, inFigures, listed } from '../../observables/words.ts';
import { defang } from '../../text/refang.ts';
import { revealed } from '../../text/reveal.ts';
import type { Source } from '../case.ts';
import type { CoveredCase } from '../coverage.ts';
import { type Decisions, NO_DECISIONS } from '../decisions.ts';
import { describeUnread } from '../input.ts';
import { type Answer, answerOf, badRowsOf, type Reason } from './answer.ts';
import { decisionLines } from './decision.ts';
import { present } from './gaps.ts';
import { type Reach, reachOf } from './reach.ts';

const MAX_ITEMS = 200;

/** On one line, defanged, and with no tag or link syntax left, for a reader that takes it as plain text or as HTML. */
export function inert(text: string): string {
  const oneLine = revealed(text.replace(/\s+/g, ' ').trim());
  return defang(oneLine.replace(/http(?=s?:)/gi, 'http'))
    .replaceAll('`', "'")
    .replaceAll('<', '‹')
    .replaceAll('>', '›')
    .replace(/\](?=\()/g, '] ');
}

/** Text from a file, a module or a note, as a code span that nothing in it can end. */
export const quoted = (text: string) => `\`${inert(text) || '-'}\``;

export function section(title: string, items: string[]): string[] {
  if (!items.length) return [];
  const more =
    items.length > MAX_ITEMS
      ? [`and ${counted(items.length - MAX_ITEMS, 'more line')}, left out for length`]
      : [];
  return [`## ${title}\n\n${[...items.slice(0, MAX_ITEMS), ...more].map((item) => `- ${item}`).join('\n')}`];
}

export const sourcesSection = ({ input }: CoveredCase) => section('Sources', input.sources.map(sourceLine));

const asOf = (time?: number) => (time === undefined ? '' : `, as of ${formatUtc(time)}`);

const reasonLine = ({ kind, text, answeredAt }: Reason) =>
  `- ${kind ? `${kind}: ` : ''}${text}${asOf(answeredAt)}`;

const reachSentence = ({ headline, detail }: Reach) => `${headline} ${detail}`.trim();

/** The answer as the page has it. The folded signs are only counted, since each mail's section has them all. */
export function answerBlocks({ headline, modulesSay, reasons, mail }: Answer): string[] {
  const folded = mail?.folded && `- ${mail.folded.label}`;
  return [
    headline && `${headline}.`,
    present([...reasons.map(reasonLine), folded]).join('\n'),
    present([...(mail?.notes ?? []), mail?.basis, modulesSay && `${modulesSay}.`]).join(' '),
  ].filter(Boolean);
}

function opening(state: CoveredCase, reach: Reach): string[] {
  const answer = answerOf(state, quoted);
  const { sources, gaps, limits } = answer;
  const checked = inFigures(state.coverage.verdicts.answered.length);
  const covered = `From ${sources}: ${counted(state.rows.length, 'observable')}, ${checked} checked.`;
  return [
    ...answerBlocks(answer),
    reach.assets.length ? [reachSentence(reach), ...reach.gaps, ...reach.failures].join(' ') : '',
    [covered, ...gaps, ...limits].join(' '),
  ].filter(Boolean);
}

function sourceLine({ name, document, problem }: Source): string {
  if (problem) return `${quoted(name)}: not read`;
  return document?.file ? `${quoted(name)}: ${describeFile(document.file, quoted)}` : quoted(name);
}

function valueLine(row: Finding, { verdicts }: CoveredCase): string {
  const modules = currentAnswers(verdicts.get(row.key)).map(
    ({ module, disposition, isEarlier, answeredAt }) =>
      `${quoted(module)}: ${disposition}${isEarlier ? asOf(answeredAt) : ''}`,
  );
  const notes = [
    modules.join(', '),
    row.shared === 'host' && row.note,
    row.locations[0] && `found in ${quoted(row.locations[0].path)}`,
    row.uncertainty && `uncertain: ${row.uncertainty}`,
  ];
  return `${verdictOf(verdicts, row.key)}: ${quoted(row.value)} (${notes.filter(Boolean).join('; ')})`;
}

function tallyLine(name: string, tally: Tally): string {
  const { observable, module, sensors, happened, first, last } = tally;
  const at = sensors.length ? ` at ${sensors.map(quoted).join(', ')}` : '';
  const seen = `${quoted(observable.value)}, ${countLabel(tally)} by ${quoted(module)}${at}`;
  const words = happened.length ? `. It says: ${happened.map(quoted).join(', ')}` : '';
  return `${quoted(name)}: ${seen}, first ${formatUtc(first)}, last ${formatUtc(last)}${words}`;
}

function sightingLines({ observations }: CoveredCase, reach: Reach): string[] {
  const { assets, outside, earlier } = reach;
  const observed = [...observations.values()];
  const asked = observed.map(({ observable }) => quoted(observable.value));
  return present([
    reachSentence(reach),
    ...reach.gaps,
    ...reach.failures,
    earlier && `The sightings by ${earlier.modules} are from an earlier search${asOf(earlier.answeredAt)}`,
    asked.length > 0 && `Asked about ${counted(asked.length, 'observable')}: ${listed(asked, MAX_ITEMS)}`,
    describeCaps(observed, quoted) || undefined,
    ...assets.flatMap(({ name, tallies }) => tallies.map((tally) => tallyLine(name, tally))),
    ...outside.map((tally) => `Outside the organization: ${countLabel(tally)} by ${quoted(tally.module)}`),
  ]);
}

function gapLines({ coverage }: CoveredCase): string[] {
  const { input, verdicts, sightings, unfinished } = coverage;
  const unchecked = verdicts.unchecked.length + verdicts.deferred.length + verdicts.held.length;
  const held = verdicts.held.length
    ? `, ${inFigures(verdicts.held.length)} of them held back from the modules`
    : '';
  const unsearched =
    sightings.wasAsked || sightings.answered.length
      ? [...sightings.unchecked, ...sightings.held, ...coverage.leftOut]
      : [];
  return present([
    ...Object.entries(unfinished).map(([question, { stop }]) =>
      stop?.reason === 'failed'
        ? `Not finished: ${question}, ${quoted(stop.message)}`
        : `Not finished: ${question}`,
    ),
    unchecked > 0 && `${counted(unchecked, 'observable')} not checked for verdicts${held}`,
    ...modulesOf(verdicts.failures).map((module) => `${quoted(module)} failed, so verdicts are partial`),
    ...modulesOf(sightings.failures).map((module) => `${quoted(module)} failed, so sightings may be missing`),
    ...input.unread.map(
      (unread) => `Not read${unread.isRefused ? '' : ' in full'}: ${quoted(describeUnread(unread))}`,
    ),
    ...unsearched.map(({ value }) => `Not checked for sightings: ${quoted(value)}`),
  ]);
}

export interface SummaryOptions {
  /** Stands before all else. */
  caveat?: string;
  decisions?: Decisions;
  /** A sentence for each earlier case that it is tied to. */
  seenBefore?: string[];
  /** From `mailSections`, if the case has mail. */
  mails?: string[];
}

/** What goes in the ticket: Markdown that also reads as plain text. It covers every row, whatever is filtered. */
export function toSummary(state: CoveredCase, options: SummaryOptions = {}): string {
  const { caveat, decisions = NO_DECISIONS, seenBefore = [], mails = [] } = options;
  const reach = reachOf(state, quoted);
  const valueLines = (rows: Finding[]) => rows.map((row) => valueLine(row, state));
  const blocks = present([
    `# IROH Lens summary, ${formatUtc(state.createdAt)}`,
    caveat,
    ...opening(state, reach),
    [...decisionLines(state, decisions, quoted), ...seenBefore].map((line) => `- ${line}`).join('\n'),
    ...sourcesSection(state),
    ...mails,
    ...section('Malicious and suspicious', valueLines(badRowsOf(state))),
    ...section('Uncertain values', valueLines(state.rows.filter(({ uncertainty }) => uncertainty))),
    ...section('Sightings', sightingLines(state, reach)),
    ...section('Not checked, or failed', gapLines(state)),
  ]);
  return `${blocks.join('\n\n')}\n`;
}
