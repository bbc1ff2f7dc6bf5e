import { allResultsOf, hasPassForFrom, isPass } from '../../authentication.ts';
import { headerOf, isOurForward } from '../../mails.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** The receiver checked, and nothing ties the mail to From's domain. Honest senders have long set that up. */
export const unauthenticated: Rule<{ hasOtherPass: boolean }> = {
  name: 'unauthenticated',
  weight: WEIGHT.moderate,

  find(mail) {
    const results = allResultsOf(mail);
    // With DKIM alone checked, SPF may well have passed.
    const wasChecked = results.some(({ method }) => method === 'spf' || method === 'dmarc');
    // That has a rule of its own.
    const dmarcFailed = results.some(({ method, outcome }) => method === 'dmarc' && outcome === 'fail');
    if (!wasChecked || dmarcFailed || hasPassForFrom(mail) || mail.ours || isOurForward(mail)) return [];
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
