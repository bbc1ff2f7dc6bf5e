import { OFFICE_WORDS } from '../../lists/company-words.ts';
import { isFreeMail } from '../../lists/free-mail.ts';
import { claimedName, inSenders, isMailSystem } from '../../senders.ts';
import { toWords } from '../../wording/words.ts';
import { type Rule, WEIGHT } from '../rule.ts';
import { brandClaimedBy } from './borrowed-brand.ts';

const OFFICER =
  /\b(?:ceo|cfo|coo|president|director|chairman|barrister|embassy|ministry|federal|foundation)\b/;

/** Companies and offices write from their own domains. */
export const freeMailboxAsCompany: Rule<{ name: string; address: string }> = {
  name: 'free-mailbox-as-company',
  weight: WEIGHT.strong,

  find: inSenders((sender) => {
    if (!isFreeMail(sender.host) || isMailSystem(sender) || sender.name.includes('@')) return undefined;
    const words = toWords(claimedName(sender));
    const isOffice = words.split(' ').some((word) => OFFICE_WORDS.has(word)) || OFFICER.test(words);
    return (isOffice || !!brandClaimedBy(sender)) && { name: sender.name, address: sender.address };
  }),

  describe: ({ name, address }, quote) =>
    `The name, ${quote(name)}, is a company’s or an office’s, and the mail is from a free mailbox, ${quote(address)}`,
};
