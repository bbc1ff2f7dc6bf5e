import type { Run } from '../../investigation/active-case.ts';
import type { Finding } from '../../observables/findings.ts';
import { isBenign, isInTicket } from '../../observables/roles.ts';
import { currentAnswers, isBad, modulesOf, verdictOf } from '../../observables/verdicts.ts';
import { counted, listed } from '../../observables/words.ts';
import { fileNameOf } from '../../text/corpus.ts';
import type { Quote } from '../../text/reveal.ts';
import { revealed } from '../../text/reveal.ts';
import { gapsOf } from './gaps.ts';
import type { Silence } from './headline.ts';

export interface Reason {
  /** Absent for a line that counts what is left out. */
  kind?: 'Malicious' | 'Suspicious' | 'Warning sign';
  text: string;
}

/** Is it bad? It has no score, and never calls anything safe: no silence shows that. */
export interface Answer {
  /** Empty while there is nothing to say. */
  headline: string;
  reasons: Reason[];
  sources: string;
  /** What was not checked, or failed. */
  gaps: string[];
}

const MAX_VALUES = 3;
const MAX_SIGNS = 4;

function valueReason(row: Finding, { assessments, input }: Run, quote: Quote): Reason {
  const assessment = assessments.value.get(row.key);
  const kind = assessment?.verdict === 'Malicious' ? 'Malicious' : 'Suspicious';
  const answers = assessment ? currentAnswers(assessment) : [];
  const modules = modulesOf(answers.filter(({ disposition }) => disposition === kind)).map(quote);
  const file = fileNameOf(input.corpus.hashes, row.value);
  const name = file ? `${quote(file)} (${quote(row.value)})` : quote(row.value);
  return { kind, text: `${name}${row.uncertainty ? ' (uncertain)' : ''}, says ${listed(modules, 2)}` };
}

/** A line that says "1 more" would take as much room as the item. */
function firstFew<Item>(
  items: Item[],
  most: number,
  toReason: (item: Item) => Reason,
  noun: string,
): Reason[] {
  if (items.length <= most + 1) return items.map(toReason);
  return [...items.slice(0, most).map(toReason), { text: `and ${counted(items.length - most, noun)}` }];
}

const PLAIN_HEADLINES: Record<Silence, string> = {
  'not asked': 'No verdicts yet',
  incomplete: 'Nothing bad is reported so far, but the check is incomplete',
  'nothing known': 'No module reports anything here as malicious or suspicious',
  'something vouched for': 'No module reports anything here as malicious or suspicious',
};

function silenceOf({ findings, assessments }: Run, isComplete: boolean): Silence {
  if (!assessments.value.size) return 'not asked';
  if (!isComplete) return 'incomplete';
  // A relay's reputation says nothing of the mail.
  const speaksForIt = (row: Finding) => isInTicket(row) && isBenign(verdictOf(assessments.value, row.key));
  return findings.value.some(speaksForIt) ? 'something vouched for' : 'nothing known';
}

function countBad({ view, findings }: Run, signs: string[]): string {
  const counts = view.verdictCounts.value;
  const bad = ['Malicious', 'Suspicious']
    .filter((verdict) => counts.has(verdict))
    .map((verdict) => `${counts.get(verdict)?.toLocaleString('en')} ${verdict.toLowerCase()}`);
  const andSigns = signs.length ? `, and ${counted(signs.length, 'warning sign')}` : '';
  return `${bad.join(' and ')} among ${counted(findings.value.length, 'observable')}${andSigns}`;
}

/** The page and the summary both lead with this. */
export function answerOf(run: Run, quote: Quote = revealed): Answer {
  const { view, assessments, input } = run;
  const lead = run.mailCase?.lead(quote);
  const signs = lead?.signs ?? [];
  const { missing, limits } = gapsOf(run, quote);
  const bad = view.ranked.value.filter(({ key }) => isBad(verdictOf(assessments.value, key)));
  const silence = silenceOf(run, !missing.length);
  const plain = view.ranked.value.length ? PLAIN_HEADLINES[silence] : '';
  return {
    headline: bad.length ? countBad(run, signs) : (lead?.headline(silence) ?? plain),
    reasons: [
      ...firstFew(
        bad,
        MAX_VALUES,
        (row) => valueReason(row, run, quote),
        'more malicious or suspicious value',
      ),
      ...firstFew(signs, MAX_SIGNS, (text) => ({ kind: 'Warning sign', text }), 'more warning sign'),
    ],
    sources: listed(input.sources.map(({ name }) => quote(name))),
    gaps: [...missing, ...limits],
  };
}
