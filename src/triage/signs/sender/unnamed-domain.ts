import { isUnderAny } from '../../../text/grammar.ts';
import { isRegistered } from '../../domains.ts';
import { isInThread } from '../../headers.ts';
import { hasButton, hasFewLinks } from '../../links.ts';
import { isBrands } from '../../lists/brands.ts';
import { OFFICE_WORDS } from '../../lists/company-words.ts';
import { isFreeMail } from '../../lists/free-mail.ts';
import { isMailService } from '../../lists/shared-services.ts';
import type { Mail } from '../../mails.ts';
import { type Sender, sendersOf } from '../../senders.ts';
import { namesItsDomain } from '../../standing.ts';
import { toWords } from '../../wording/words.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** `Ann Sample <ann.sample@…>`, `<asample@…>` or `<ann@…>`. A person need not name their employer. */
function isPerson({ name, localPart }: Sender): boolean {
  const words = toWords(name).split(' ');
  if (words.length !== 2 || words.some((word) => OFFICE_WORDS.has(word))) return false;
  const [first = '', last = ''] = words;
  const forms = [
    first,
    `${first}.${last}`,
    `${last}.${first}`,
    first[0] + last,
    last[0] + first,
    `${first[0]}.${last}`,
  ];
  return forms.includes(localPart.toLowerCase());
}

/** These write for others, under any name. */
const isService = (sender: Sender, { ownDomains }: Mail) =>
  isFreeMail(sender.host) ||
  isMailService(sender.domain) ||
  isBrands(sender) ||
  !isRegistered(sender.domain) ||
  isUnderAny(sender.host, ownDomains);

/** A name in another script cannot be compared with a domain. */
const hasLatinName = ({ name }: Sender) => /[a-z]{2}/.test(toWords(name));

/** An honest sender's domain is its name, which its mail says at least once. A spammer's is any that could be had. */
export const unnamedDomain: Rule<string> = {
  name: 'unnamed-domain',
  weight: WEIGHT.moderate,

  find(mail) {
    if (!hasButton(mail) || isInThread(mail)) return [];
    // Services send long newsletters for small businesses under their own domain.
    const weight = hasFewLinks(mail) ? WEIGHT.moderate : WEIGHT.weak;
    return sendersOf(mail)
      .filter((sender) => hasLatinName(sender) && !isService(sender, mail))
      .filter((sender) => (mail.offersUnsubscribe || !isPerson(sender)) && !namesItsDomain(sender, mail))
      .map(({ domain, location }) => ({ evidence: domain, location, weight }));
  },

  describe: (domain, quote) =>
    `The sender’s domain, ${quote(domain)}, is not named in the display name, the subject or the text`,
};
