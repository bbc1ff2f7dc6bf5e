import { isUnderAny } from '../../../text/grammar.ts';
import { firstLabel } from '../../domains.ts';
import { OFFICE_WORDS } from '../../lists/company-words.ts';
import { isFreeMail } from '../../lists/free-mail.ts';
import type { Mail } from '../../mails.ts';
import { claimedName, hostAfterAt, inSenders, type Sender } from '../../senders.ts';
import { isFromRealBrand } from '../../standing.ts';
import { toWords } from '../../wording/words.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** Phishing kits fill the recipient's domain into the name, so that counts even if it is not known to be ours. */
const receivingDomainsOf = ({ ownDomains, to = [] }: Mail) =>
  [...ownDomains, ...to.slice(0, 1).map(({ address }) => hostAfterAt(address))].filter(
    (domain) => domain.includes('.') && !isFreeMail(domain),
  );

function isNamedIn(sender: Sender, domain: string): boolean {
  if (firstLabel(sender.domain) === firstLabel(domain) || isUnderAny(sender.host, [domain])) return false;
  // An address in the name has a rule of its own.
  if (sender.name.includes('@')) return false;
  const words = toWords(claimedName(sender));
  const has = (name: string) => ` ${words} `.includes(` ${toWords(name)} `);
  const isOffice = isFreeMail(sender.host) || words.split(' ').some((word) => OFFICE_WORDS.has(word));
  return has(domain) || (isOffice && has(firstLabel(domain)));
}

/** An outsider calls itself the recipient's own help desk, mail server or payroll. */
export const ownName: Rule<{ name: string; domain: string; host: string }> = {
  name: 'own-name',
  weight: WEIGHT.strong,

  find: inSenders((sender, mail) => {
    // Known services, such as for payroll or tickets, write in their customer's name.
    if (isUnderAny(sender.host, mail.ownDomains) || isFromRealBrand(mail)) return undefined;
    const domain = receivingDomainsOf(mail).find((domain) => isNamedIn(sender, domain));
    return domain && { name: sender.name, domain, host: sender.host };
  }),

  describe: ({ name, domain, host }, quote) =>
    `The name, ${quote(name)}, speaks for the recipient’s ${quote(domain)}, and the mail is from ${quote(host)}`,
};
