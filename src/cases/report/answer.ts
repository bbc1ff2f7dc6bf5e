import type { Finding } from '../../observables/findings.ts';
import { modulesOf } from '../../observables/module-answers.ts';
import { worstFirst } from '../../observables/order.ts';
import { currentAnswers, isBad, verdictOf } from '../../observables/verdicts.ts';
import { counted, listed } from '../../observables/words.ts';
import { fileNameOf } from '../../text/corpus.ts';
import { type Quote, revealed } from '../../text/reveal.ts';
import type { CoveredCase } from '../coverage.ts';
import { gapsOf, limitsOf } from './gaps.ts';
import { headlineOf } from './headline.ts';

export interface Reason {
  /** Absent for a line that counts what is left out. */
  kind?: 'Malicious' | 'Suspicious' | 'Warning sign';
  text: string;
  /** When the modules said so, if none of them did in the latest reply. On IROH's clock. */
  answeredAt?: number;
}

/** The answer to "is it bad?". The page and the summary both begin with it. */
export interface Answer {
  /** Empty while there is nothing to say. */
  headline: string;
  reasons: Reason[];
  /** The names of the sources that were read. */
  sources: string;
  /** What was not read or checked, or failed. */
  gaps: string[];
  /** What even a complete check leaves open. */
  limits: string[];
}

const MAX_VALUES = 3;
const MAX_SIGNS = 4;

/** The malicious and suspicious rows, worst first. */
export function badRowsOf({ coverage, verdicts, holdOf }: CoveredCase): Finding[] {
  const bad = coverage.verdicts.answered.filter(({ key }) => isBad(verdictOf(verdicts, key)));
  return worstFirst(bad, verdicts, holdOf);
}

function valueReason(row: Finding, { verdicts, input }: CoveredCase, quote: Quote): Reason {
  const report = verdicts.get(row.key);
  const kind = report?.verdict === 'Malicious' ? 'Malicious' : 'Suspicious';
  const answers = currentAnswers(report).filter(({ disposition }) => disposition === kind);
  const file = fileNameOf(input.corpus.hashes, row.value);
  const name = file ? `${quote(file)} (${quote(row.value)})` : quote(row.value);
  const isEarlier = answers.every(({ isEarlier }) => isEarlier);
  const modules = listed(modulesOf(answers).map(quote), 2);
  return {
    kind,
    text: `${name}${row.uncertainty ? ' (uncertain)' : ''}, ${isEarlier ? 'said' : 'says'} ${modules}`,
    answeredAt: isEarlier ? Math.max(...answers.map(({ answeredAt }) => answeredAt)) : undefined,
  };
}

/** Those of the mail with the most signs come first. */
function describeSigns({ mails, triage }: CoveredCase, quote: Quote): string[] {
  const areSeveral = mails.filter(({ mail }) => !mail.isWrapper).length > 1;
  const sentences = mails
    .toSorted((one, other) => other.signs.length - one.signs.length)
    .flatMap(({ mail, signs }) => {
      const where = areSeveral ? `, in ${quote(mail.location.path)}` : '';
      return signs.map((sign) => triage.describeSign(sign, quote) + where);
    });
  return [...new Set(sentences)];
}

/** A line that says "1 more" would take as much room as the item. */
function firstFew<Item>(
  items: Item[],
  max: number,
  toReason: (item: Item) => Reason,
  noun: string,
): Reason[] {
  if (items.length <= max + 1) return items.map(toReason);
  return [...items.slice(0, max).map(toReason), { text: `and ${counted(items.length - max, noun)}` }];
}

export function answerOf(state: CoveredCase, quote: Quote = revealed): Answer {
  const signs = describeSigns(state, quote);
  const read = state.input.sources.filter(({ problem }) => !problem);
  return {
    headline: headlineOf(state, signs.length),
    reasons: [
      ...firstFew(
        badRowsOf(state),
        MAX_VALUES,
        (row) => valueReason(row, state, quote),
        'more malicious or suspicious value',
      ),
      ...firstFew(signs, MAX_SIGNS, (text) => ({ kind: 'Warning sign', text }), 'more warning sign'),
    ],
    sources: listed(read.map(({ name }) => quote(name))),
    gaps: gapsOf(state, quote),
    limits: limitsOf(state),
  };
}
