import type { Finding } from '../../observables/findings.ts';
import { modulesOf } from '../../observables/module-answers.ts';
import { worstFirst } from '../../observables/order.ts';
import { currentAnswers, isBad, verdictOf } from '../../observables/verdicts.ts';
import { counted, listed } from '../../observables/words.ts';
import { fileNameOf } from '../../text/corpus.ts';
import { type Quote, revealed } from '../../text/reveal.ts';
import type { MailAnswer } from '../../triage/triage.ts';
import type { CoveredCase } from '../coverage.ts';
import { gapsOf, limitsOf } from './gaps.ts';
import { type Headline, headlineOf } from './headline.ts';

export interface Reason {
  /** Absent for a line that counts what is left out. */
  kind?: 'Malicious' | 'Suspicious' | 'Warning sign';
  text: string;
  /** When the modules said so, if none of them did in the latest reply. On IROH's clock. */
  answeredAt?: number;
}

/** The answer to "is it bad?". The page and the summary both begin with it. */
export interface Answer extends Headline {
  /** The worst values, then the strongest signs. */
  reasons: Reason[];
  /** Absent if there is no mail. */
  mail?: MailAnswer;
  /** The names of the sources that were read. */
  sources: string;
  /** What was not read or checked, or failed. */
  gaps: string[];
  /** What even a complete check leaves open. */
  limits: string[];
}

const MAX_VALUES = 3;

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

/** A line that says "1 more" would take as much room as the value. */
function valueReasons(state: CoveredCase, quote: Quote): Reason[] {
  const rows = badRowsOf(state);
  const toReason = (row: Finding) => valueReason(row, state, quote);
  if (rows.length <= MAX_VALUES + 1) return rows.map(toReason);
  const more = counted(rows.length - MAX_VALUES, 'more malicious or suspicious value');
  return [...rows.slice(0, MAX_VALUES).map(toReason), { text: `and ${more}` }];
}

export function answerOf(state: CoveredCase, quote: Quote = revealed): Answer {
  const mail = state.triage.answer(state, quote);
  const signs = (mail?.signs ?? []).map((text): Reason => ({ kind: 'Warning sign', text }));
  const read = state.input.sources.filter(({ problem }) => !problem);
  return {
    ...headlineOf(state, mail),
    reasons: [...valueReasons(state, quote), ...signs],
    mail,
    sources: listed(read.map(({ name }) => quote(name))),
    gaps: gapsOf(state, quote),
    limits: limitsOf(state),
  };
}
