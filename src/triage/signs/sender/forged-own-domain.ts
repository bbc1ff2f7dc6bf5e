import { isUnderAny } from '../../../text/grammar.ts';
import { isPassForFrom } from '../../authentication.ts';
import { cameFromOutside, headerOf, type Mail } from '../../mails.ts';
import { hostAfterAt } from '../../senders.ts';
import { type Rule, WEIGHT } from '../rule.ts';

function weightOf(mail: Mail) {
  // A list sends our own posts back to us, but anyone can write a list's headers.
  if (mail.isListMail) return WEIGHT.strong;
  // Where the receiver checks nothing, a service that sends for us looks the same.
  return mail.resultSets[0]?.results.length ? WEIGHT.decisive : WEIGHT.strong;
}

const hasReceiversPass = ({ resultSets: [first] }: Mail) => !!first?.results.some(isPassForFrom);

/** From is one of us, but the mail came from outside, and nothing shows that it is ours. */
export const forgedOwnDomain: Rule<string> = {
  name: 'forged-own-domain',
  weight: WEIGHT.decisive,

  find(mail) {
    if (mail.ours || mail.part.mail?.ours || !cameFromOutside(mail) || hasReceiversPass(mail)) return [];
    const claimed = mail.from.find(({ address }) => isUnderAny(hostAfterAt(address), mail.ownDomains));
    return claimed
      ? [{ evidence: claimed.address, location: headerOf(mail, 'From'), weight: weightOf(mail) }]
      : [];
  },

  describe: (address, quote) =>
    `From is our ${quote(address)}, but the mail came from outside, and no check passed for our domain`,
};
