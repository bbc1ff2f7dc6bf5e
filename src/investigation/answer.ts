import { revealed } from '../documents/part.ts';
import { modulesOf } from '../observables/assessment.ts';
import { counted, listed } from '../observables/words.ts';
import { signsOf } from './mail/signs.ts';
import type { Quote } from './mail/words.ts';
import type { Run } from './run.ts';

export const failuresOf = ({ view, assessments }: Run) =>
  view.partial.value.flatMap((row) => assessments.value.get(row.key)?.failures ?? []);

function verdictClause(run: Run): string {
  const counts = run.view.verdictCounts.value;
  const total = run.findings.value.length;
  const asked = total - (counts.get('Not checked') ?? 0);
  if (!asked) return `No verdicts yet: ${counted(total, 'observable')} not checked`;
  const bad = ['Malicious', 'Suspicious']
    .filter((verdict) => counts.has(verdict))
    .map((verdict) => `${counts.get(verdict)?.toLocaleString('en')} ${verdict.toLowerCase()}`);
  if (bad.length) return `${bad.join(' and ')} among ${counted(total, 'observable')}`;
  return `Nothing was reported malicious or suspicious among the ${counted(asked, 'observable')} asked about`;
}

/** Everything that keeps the verdicts from being the whole story. */
function gapsOf(run: Run, quote: Quote): string[] {
  const { view, assessments, input } = run;
  const counts = view.verdictCounts.value;
  const gaps: string[] = [];
  const { phase = 'done', share = 1 } = run.tasks.inspect.value?.progress.value ?? {};
  if (phase !== 'done') gaps.push(`only ${Math.floor(share * 100)}% of the text inspected`);

  const unjudged = (counts.get('No verdict') ?? 0) + (counts.get('Unknown') ?? 0);
  if (unjudged) gaps.push(`${unjudged.toLocaleString('en')} unknown to the modules`);
  const unchecked = assessments.value.size ? (counts.get('Not checked') ?? 0) : 0;
  const ours = view.withheld.value.length;
  if (unchecked)
    gaps.push(
      `${unchecked.toLocaleString('en')} not checked${ours ? ` (${ours.toLocaleString('en')} ours)` : ''}`,
    );
  if (run.tasks.verdicts.value?.progress.value.error) gaps.push('a request for verdicts failed');
  const failed = modulesOf(failuresOf(run));
  if (failed.length)
    gaps.push(
      `${listed(failed.map(quote), 2)} failed, leaving ${counted(view.partial.value.length, 'verdict')} partial`,
    );
  if (view.uncertain.value.length) gaps.push(`${view.uncertain.value.length.toLocaleString('en')} uncertain`);
  if (input.warnings.length) gaps.push(`${counted(input.warnings.length, 'part')} not read in full`);
  return gaps;
}

const MOST_SIGNS = 3;

export function signsSentence({ input: { mails } }: Run, quote: Quote = revealed): string {
  const signs = [...new Set(mails.flatMap((mail) => signsOf(mail, quote)))];
  if (!signs.length) return '';
  const subject =
    mails.filter(({ isWrapper }) => !isWrapper).length === 1 ? 'The mail shows' : 'The mails show';
  const among = signs.length > MOST_SIGNS ? ', among them' : '';
  return ` ${subject} ${counted(signs.length, 'warning sign')}${among}: ${signs.slice(0, MOST_SIGNS).join('. ')}.`;
}

export const verdictSentence = (run: Run, quote: Quote = revealed) =>
  `${[verdictClause(run), ...gapsOf(run, quote)].join('; ')}.`;

/** Is it bad? The modules' word, and then a mail's own signs. It never calls anything safe: no silence shows that. */
export const answerOf = (run: Run, quote?: Quote) => verdictSentence(run, quote) + signsSentence(run, quote);
