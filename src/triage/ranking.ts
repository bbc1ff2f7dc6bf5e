import { isPartial } from '../observables/module-answers.ts';
import { rankOfVerdict } from '../observables/roles.ts';
import { type Verdict, verdictOf } from '../observables/verdicts.ts';
import type { Assessment } from './assessment.ts';
import { isWeak } from './signs/rule.ts';
import type { CheckedMails, MailWithSigns, RankedMail } from './triage.ts';

/** A Clean relay must not speak for a link that nobody knows. */
export const WORST_FIRST: Verdict[] = [
  'Malicious',
  'Suspicious',
  'Not checked',
  'Unknown',
  'No verdict',
  'Common',
  'Clean',
];

/** Honest mail can come through a Suspicious relay, so that verdict ranks below likely phishing. */
const URGENCY: (Verdict | Assessment)[] = ['Malicious', 'likely', 'Suspicious', 'possible', 'none'];

const urgencyOf = ({ verdict, assessment }: RankedMail) =>
  URGENCY.findIndex((level) => level === verdict || level === assessment);

/** Rules and not signs, so that a hundred links of one kind do not lift a mail. */
const countStrongRules = ({ signs }: MailWithSigns) =>
  new Set(signs.filter((sign) => !isWeak(sign)).map(({ rule }) => rule)).size;

const byUrgency = (one: RankedMail, other: RankedMail) =>
  Number(!!one.mail.isWrapper) - Number(!!other.mail.isWrapper) ||
  urgencyOf(one) - urgencyOf(other) ||
  URGENCY.indexOf(one.assessment) - URGENCY.indexOf(other.assessment) ||
  countStrongRules(other) - countStrongRules(one) ||
  rankOfVerdict(one.verdict) - rankOfVerdict(other.verdict);

/** The worst first, and our own wrappers last. Equals stay in reading order. */
export function rankMails({ mails, verdicts: known, holdOf }: CheckedMails): RankedMail[] {
  const judged = mails.map((one) => {
    const counting = one.rows.filter((row) => known.has(row.key) || !holdOf(row));
    const verdicts = new Set(counting.map(({ key }) => verdictOf(known, key)));
    const verdict = WORST_FIRST.find((worst) => verdicts.has(worst)) ?? 'Not checked';
    return { ...one, verdict, partial: counting.some(({ key }) => isPartial(known.get(key))) };
  });
  return judged.sort(byUrgency);
}

/** The mails that are assessed: a Report button's wrapper is only an envelope. */
export const withoutWrappers = <One extends MailWithSigns>(mails: One[]) =>
  mails.filter(({ mail }) => !mail.isWrapper);
