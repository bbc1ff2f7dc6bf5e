import { somePart } from '../documents/part.ts';
import { counted } from '../observables/words.ts';
import { hasBody, isOurForward, type Mail } from './mails.ts';
import { isWeak, type Sign } from './signs/rule.ts';
import type { MailWithSigns } from './triage.ts';

export const ALARMS = { likely: 'Likely phishing or spam', possible: 'Possibly phishing or spam' };

/** No wording here may read as "safe". */
export function describeAssessment({
  assessment,
  signs,
}: Pick<MailWithSigns, 'assessment' | 'signs'>): string {
  if (assessment !== 'none') return ALARMS[assessment];
  return signs.length ? 'Only minor warning signs' : 'No warning signs found';
}

export const wasReadWhole = (mail: Mail) =>
  !isOurForward(mail) &&
  hasBody(mail) &&
  !mail.content?.hasMoreLinks &&
  !somePart(mail.part, ({ warnings }) => warnings.length);

/** Of one mail, where nothing else says that a part of it is missing. */
export const describeOwnAssessment = (one: MailWithSigns) =>
  describeAssessment(one) +
  (one.assessment !== 'none' || wasReadWhole(one.mail) ? '' : ' in what could be read');

/** Stands for the signs that are not shown, beside `shownCount` that are. */
export function describeFolded(folded: Sign[], shownCount: number): string {
  if (!folded.every(isWeak)) return counted(folded.length, 'more sign');
  return counted(folded.length, shownCount ? 'more weak sign' : 'weak sign');
}
