import type { FileFacts } from '../../documents/part.ts';
import type { Run } from '../../investigation/active-case.ts';
import { observableKey } from '../../iroh/inspect.ts';
import type { Finding } from '../../observables/findings.ts';
import { isInTicket, needsSightings, rankOfRole } from '../../observables/roles.ts';
import { failuresIn } from '../../observables/sightings/observed.ts';
import { summarizeSightings } from '../../observables/sightings/summary.ts';
import type { Tally } from '../../observables/sightings/tally.ts';
import {
  countLabel,
  describeCaps,
  describeOutcomes,
  describeReach,
  NONE_REPORTED,
  NOT_PROOF,
} from '../../observables/sightings/words.ts';
import { formatUtc } from '../../observables/times.ts';
import { currentAnswers, isBad, isPartial, modulesOf, verdictOf } from '../../observables/verdicts.ts';
import { counted, formatSize, listed } from '../../observables/words.ts';
import { defang } from '../../text/refang.ts';
import { revealed } from '../../text/reveal.ts';
import { describeMail, type Line, notesOn } from '../../triage/describe.ts';
import type { RankedMail } from '../../triage/ranking.ts';
import { describeRelays } from '../../triage/route.ts';
import { answerOf } from './answer.ts';
import { failuresOf } from './gaps.ts';

const MAX_ITEMS = 200;
const MAX_MAILS = 20;

/**
 * Text from a file or a module, as a code span that nothing in it can end. For a ticket that takes it as
 * plain text or as HTML, it is also defanged and has no tag or link syntax left.
 */
function quoted(text: string): string {
  const oneLine = revealed(text.replace(/\s+/g, ' ').trim());
  const inert = defang(oneLine.replace(/http(?=s?:)/gi, 'http'))
    .replaceAll('`', "'")
    .replaceAll('<', '‹')
    .replaceAll('>', '›')
    .replace(/\](?=\()/g, '] ');
  return `\`${inert || '-'}\``;
}

function section(title: string, items: string[]): string[] {
  if (!items.length) return [];
  const more =
    items.length > MAX_ITEMS
      ? [`and ${counted(items.length - MAX_ITEMS, 'more line')}, left out for length`]
      : [];
  return [`## ${title}\n\n${[...items.slice(0, MAX_ITEMS), ...more].map((item) => `- ${item}`).join('\n')}`];
}

function factLine({ label, text, checks, flag, remark, target }: Line): string {
  const said = [text, checks?.map((check) => check.text).join(', '), flag, remark, target].filter(Boolean);
  const sentences = said.map((one, index) => (index < said.length - 1 ? one?.replace(/\.$/, '') : one));
  return `${label}: ${sentences.join('. ')}`;
}

function verdictLabel(key: string, { assessments }: Run): string {
  const partial = isPartial(assessments.value.get(key)) ? ' (partial)' : '';
  return verdictOf(assessments.value, key) + partial;
}

function mailLines({ mail, signs }: RankedMail, run: Run): string[] {
  const describeFile = ({ size, sha256 }: FileFacts) => `${formatSize(size)}, SHA-256 ${quoted(sha256)}`;
  const attachments = mail.attachments.map((file) => {
    const verdict = verdictLabel(observableKey({ type: 'sha256', value: file.sha256 }), run);
    return `Attachment ${quoted(file.name)}: ${file.isProgram ? 'a program, ' : ''}${describeFile(file)}, ${verdict}`;
  });
  const leftOut = mail.relaysLeftOut ?? 0;
  return [
    ...notesOn(mail, quoted),
    ...(mail.subject ? [`Subject: ${quoted(mail.subject)}`] : []),
    ...signs.map((sign) => `Warning sign: ${sign}`),
    ...describeMail(mail, quoted).map(factLine),
    ...attachments,
    ...(mail.pictures ?? []).map((file) => `Shown in the text: ${quoted(file.name)}, ${describeFile(file)}`),
    ...describeRelays(mail, quoted).map((relay, index) =>
      factLine({ label: `Relay ${leftOut + index + 1}`, ...relay }),
    ),
  ];
}

/** Links last, since there can be more of them than a section holds. */
function indicatorLines(rows: Finding[], run: Run): string[] {
  const rankOf = ({ role }: Finding) => (role === 'link' ? rankOfRole('route') : rankOfRole(role));
  return rows
    .filter(isInTicket)
    .sort((one, other) => rankOf(one) - rankOf(other))
    .map((row) => {
      const hold = !run.assessments.value.has(row.key) && run.view.holdOf(row);
      const notes = [
        verdictLabel(row.key, run),
        hold && `held back: ${hold}`,
        row.role === 'attachment' && quoted(row.places[0] ?? ''),
        row.uncertainty && `uncertain: ${row.uncertainty}`,
      ];
      return `${row.role} ${quoted(row.value)} (${notes.filter(Boolean).join('; ')})`;
    });
}

function mailSections(ranked: RankedMail, run: Run): string[] {
  const place = quoted(ranked.mail.place);
  return [
    ...section(`Mail ${place}`, mailLines(ranked, run)),
    ...section(`Sender, origin, links and hashes of ${place}`, indicatorLines(ranked.rows, run)),
  ];
}

function leadOf(run: Run): string[] {
  const { headline, reasons, sources, gaps } = answerOf(run, quoted);
  const { size } = run.assessments.value;
  const covered = `From ${sources}: ${counted(run.findings.value.length, 'observable')}, ${size.toLocaleString('en')} checked.`;
  const lines = reasons.map(({ kind, text }) => `- ${kind ? `${kind}: ` : ''}${text}`);
  const { assets } = summarizeSightings(run.observations.value.values());
  const reach = assets.length ? `${describeReach(assets)} ${describeOutcomes(assets)}`.trim() : '';
  return [headline && `${headline}.`, lines.join('\n'), reach, [covered, ...gaps].join(' ')].filter(Boolean);
}

function valueLine(row: Finding, { assessments }: Run): string {
  const assessment = assessments.value.get(row.key);
  const answers = assessment ? currentAnswers(assessment) : [];
  const modules = answers.map(({ module, disposition }) => `${quoted(module)}: ${disposition}`).join(', ');
  const notes = [
    modules,
    row.places[0] && `found in ${quoted(row.places[0])}`,
    row.uncertainty && `uncertain: ${row.uncertainty}`,
  ];
  return `${assessment?.verdict ?? 'Not checked'}: ${quoted(row.value)} (${notes.filter(Boolean).join('; ')})`;
}

function tallyLine(name: string, tally: Tally): string {
  const { observable, module, sensors, happened, first, last } = tally;
  const at = sensors.length ? ` at ${sensors.map(quoted).join(', ')}` : '';
  const seen = `${quoted(observable.value)}, ${countLabel(tally)} by ${quoted(module)}${at}`;
  const words = happened.length ? `. It says: ${happened.map(quoted).join(', ')}` : '';
  return `${quoted(name)}: ${seen}, first ${formatUtc(first)}, last ${formatUtc(last)}${words}`;
}

function sightingLines({ observations }: Run): string[] {
  const observed = [...observations.value.values()];
  if (!observed.length) return ['Not checked: no sightings were asked for.'];
  const { assets, outside } = summarizeSightings(observed);
  const asked = observed.map(({ observable }) => quoted(observable.value));
  return [
    assets.length ? describeReach(assets) : `${NONE_REPORTED} ${NOT_PROOF}`,
    describeOutcomes(assets),
    `Asked about ${counted(asked.length, 'observable')}: ${listed(asked, MAX_ITEMS)}`,
    describeCaps(observed, quoted),
    ...assets.flatMap(({ name, tallies }) => tallies.map((tally) => tallyLine(name, tally))),
    ...outside.map((tally) => `Outside the organization: ${countLabel(tally)} by ${quoted(tally.module)}`),
  ].filter(Boolean);
}

function gapLines(run: Run): string[] {
  const { view, observations, findings, assessments, input } = run;
  const unchecked = view.verdictCounts.value.get('Not checked');
  const held = view.withheld.value.length;
  const unobserved = findings.value.filter(
    (row) => needsSightings(row, verdictOf(assessments.value, row.key)) && !observations.value.has(row.key),
  );
  const sightingFailures = failuresIn([...observations.value.values()]);
  const unfinished = Object.entries(run.tasks).filter(
    ([, task]) => task.value && task.value.progress.value.phase !== 'done',
  );
  return [
    ...unfinished.map(([name]) => `Not finished: ${name}`),
    ...(unchecked
      ? [
          `${counted(unchecked, 'observable')} not checked for verdicts${held ? `, ${held.toLocaleString('en')} of them held back from the modules` : ''}`,
        ]
      : []),
    ...modulesOf(failuresOf(run)).map((module) => `${quoted(module)} failed, so verdicts are partial`),
    ...modulesOf(sightingFailures).map((module) => `${quoted(module)} failed, so sightings may be missing`),
    ...(observations.value.size
      ? unobserved.map(({ value }) => `Not checked for sightings: ${quoted(value)}`)
      : []),
    ...input.warnings.map((warning) => `Not read in full: ${quoted(warning)}`),
  ];
}

/** What goes in the ticket: Markdown that also reads as plain text. It covers the whole run, whatever is filtered. */
export function toSummary(run: Run): string {
  const { input, view, assessments } = run;
  const bad = view.ranked.value.filter(({ key }) => isBad(verdictOf(assessments.value, key)));
  const mails = run.mailCase?.rank(run.rowsByMail.value, assessments.value, view.holdOf, quoted) ?? [];
  const sources = input.sources.map(({ name, size, sha256 }) =>
    sha256 ? `${quoted(name)}: ${formatSize(size ?? 0)}, SHA-256 ${quoted(sha256)}` : quoted(name),
  );
  const blocks = [
    `# IROH Lens summary, ${formatUtc(input.startedAt)}`,
    ...leadOf(run),
    ...section('Sources', sources),
    ...mails.slice(0, MAX_MAILS).flatMap((mail) => mailSections(mail, run)),
    ...(input.mails.length > MAX_MAILS
      ? [`${counted(input.mails.length - MAX_MAILS, 'more mail')} left out for length.`]
      : []),
    ...section(
      'Malicious and suspicious',
      bad.map((row) => valueLine(row, run)),
    ),
    ...section(
      'Uncertain values',
      run.view.uncertain.value.map((row) => valueLine(row, run)),
    ),
    ...section('Sightings', sightingLines(run)),
    ...section('Not checked, or failed', gapLines(run)),
  ];
  return `${blocks.join('\n\n')}\n`;
}
