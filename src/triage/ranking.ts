import { isPartial } from '../observables/module-answers.ts';
import { rankOfVerdict } from '../observables/roles.ts';
import { isBenign, type Verdict, type VerdictReports } from '../observables/verdicts.ts';
import type { Assessment } from './assessment.ts';
import { isWeak } from './signs/rule.ts';
import type { CheckedMails, MailWithSigns, RankedMail, TriagedMail } from './triage.ts';
import { overBudget } from './verdict-budget.ts';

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

/** What decides a mail's place, the weightiest first. The lower comes first. */
const sortKeyOf = (one: RankedMail) => [
  Number(!!one.mail.isWrapper),
  urgencyOf(one),
  URGENCY.indexOf(one.assessment),
  -countStrongRules(one),
  rankOfVerdict(one.verdict),
];

function compareKeys(one: number[], other: number[]): number {
  const place = one.findIndex((value, index) => value !== other[index]);
  return (one[place] ?? 0) - (other[place] ?? 0);
}

/** Rows over the budget make a verdict partial, or every large mail would be Not checked. None is benign with them. */
function withVerdict(one: TriagedMail, checked: CheckedMails): RankedMail {
  const deferred = overBudget(checked);
  const verdicts = new Set<Verdict>();
  let hasFailure = false;
  let hasDeferred = false;
  for (const row of one.rows) {
    const report = checked.verdicts.get(row.key);
    if (report) {
      verdicts.add(report.verdict);
      hasFailure ||= isPartial(report);
    } else if (checked.holdOf(row)) continue;
    else if (deferred.has(row.key)) hasDeferred = true;
    else verdicts.add('Not checked');
  }
  const worst = WORST_FIRST.find((verdict) => verdicts.has(verdict)) ?? 'Not checked';
  const verdict = hasDeferred && isBenign(worst) ? 'Not checked' : worst;
  return { ...one, verdict, partial: hasFailure || (hasDeferred && verdict !== 'Not checked') };
}

const rankings = new WeakMap<TriagedMail[], { verdicts: VerdictReports; ranked: RankedMail[] }>();

/** The worst first, and our own wrappers last. Equals stay in reading order. Callers share the list, and must not change it. */
export function rankMails(checked: CheckedMails): RankedMail[] {
  const { mails, verdicts } = checked;
  const known = rankings.get(mails);
  if (known?.verdicts === verdicts) return known.ranked;
  const ranked = mails
    .map((one) => withVerdict(one, checked))
    .map((one) => ({ one, key: sortKeyOf(one) }))
    .sort((first, second) => compareKeys(first.key, second.key))
    .map(({ one }) => one);
  rankings.set(mails, { verdicts, ranked });
  return ranked;
}

/** The mails that are assessed: a Report button's wrapper is only an envelope. */
export const withoutWrappers = <One extends MailWithSigns>(mails: One[]) =>
  mails.filter(({ mail }) => !mail.isWrapper);
