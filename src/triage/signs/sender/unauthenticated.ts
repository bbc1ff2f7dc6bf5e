import { disownsFrom } from '../../../documents/results-for-from.ts';
import { isPass, isPassForFrom, recordedResultsOf } from '../../authentication.ts';
import { headerOf, isOurForward } from '../../mails.ts';
import { isBounce } from '../../standing.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** The receiver checked, and nothing ties the mail to From's domain. Honest senders have long set that up. */
export const unauthenticated: Rule<{ hasOtherPass: boolean }> = {
  name: 'unauthenticated',
  weight: WEIGHT.moderate,

  find(mail) {
    if (mail.ours || isOurForward(mail) || isBounce(mail)) return [];
    const results = recordedResultsOf(mail);
    // With DKIM alone checked, SPF may well have passed.
    const wasChecked = results.some(({ method }) => method === 'spf' || method === 'dmarc');
    const passed = results.some(isPassForFrom);
    // A failure has a rule of its own.
    if (!wasChecked || passed || results.some(disownsFrom)) return [];
    const hasOtherPass = results.some(isPass);
    // A list sends under its own name.
    if (hasOtherPass && mail.isListMail) return [];
    const weight = hasOtherPass ? WEIGHT.weak : WEIGHT.moderate;
    return [{ evidence: { hasOtherPass }, location: headerOf(mail, 'Authentication-Results'), weight }];
  },

  describe: ({ hasOtherPass }) =>
    hasOtherPass
      ? 'The checks that passed are for other domains than From’s'
      : 'No check of the sender passed: not SPF, DKIM or DMARC',
};
