import type { Result } from '../documents/mail-facts.ts';
import { disownsFrom } from '../documents/results-for-from.ts';
import { isOurForward, type Mail } from './mails.ts';

/** Microsoft's "bestguesspass" says that DMARC would have passed, had the domain a policy. */
export const isPass = ({ method, outcome, heloOnly }: Result) =>
  method !== 'compauth' && outcome.endsWith('pass') && !heloOnly;

export const isPassForFrom = (result: Result) => isPass(result) && !result.differs;

/** The receiver's, and a gateway's before it. What the sender claims is left out. */
export const recordedResultsOf = ({ resultSets }: Mail) =>
  resultSets.filter(({ writer }) => writer !== 'sender').flatMap(({ results }) => results);

/**
 * A gateway's pass can be forged, so it counts only where nobody recorded a failure. Whoever attaches a mail can forge
 * any, and that of a colleague's forward is the colleague's.
 */
export function hasPassForFrom(mail: Mail): boolean {
  const results = recordedResultsOf(mail);
  if (mail.enclosedBy || isOurForward(mail) || results.some(disownsFrom)) return false;
  return results.some(isPassForFrom);
}
