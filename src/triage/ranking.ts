import type { Finding } from '../observables/findings.ts';
import type { HoldOf } from '../observables/holds.ts';
import { isPartial } from '../observables/module-answers.ts';
import { rankOfVerdict } from '../observables/roles.ts';
import { type Verdict, type VerdictReports, verdictOf } from '../observables/verdicts.ts';
import type { MailWithSigns } from './triage.ts';

/** More mails than this are a list, whose cards open one by one. */
export const MAX_CARDS = 3;

/** A Clean relay must not speak for a link that nobody knows. */
const WORST_FIRST: Verdict[] = [
  'Malicious',
  'Suspicious',
  'Not checked',
  'Unknown',
  'No verdict',
  'Common',
  'Clean',
];

export interface TriagedMail extends MailWithSigns {
  /** With the roles that they have in this mail. */
  rows: Finding[];
}

export interface RankedMail extends TriagedMail {
  /** The worst among its rows, apart from those held back. */
  verdict: Verdict;
  partial: boolean;
}

const byUrgency = (one: RankedMail, other: RankedMail) =>
  Number(!!one.mail.isWrapper) - Number(!!other.mail.isWrapper) ||
  Math.min(rankOfVerdict(one.verdict), 2) - Math.min(rankOfVerdict(other.verdict), 2) ||
  other.signs.length - one.signs.length ||
  rankOfVerdict(one.verdict) - rankOfVerdict(other.verdict);

/** The worst first. Among a few cards, a stranger's mail stays before the one that it encloses. */
export function rankMails(mails: TriagedMail[], known: VerdictReports, holdOf: HoldOf): RankedMail[] {
  const judged = mails.map((one) => {
    const counting = one.rows.filter((row) => known.has(row.key) || !holdOf(row));
    const verdicts = new Set(counting.map(({ key }) => verdictOf(known, key)));
    const verdict = WORST_FIRST.find((worst) => verdicts.has(worst)) ?? 'Not checked';
    return { ...one, verdict, partial: counting.some(({ key }) => isPartial(known.get(key))) };
  });
  const keepsOrder = mails.length <= MAX_CARDS && mails.some(({ mail }) => mail.enclosedBy);
  return keepsOrder ? judged : judged.sort(byUrgency);
}
