import { isInThread } from '../../headers.ts';
import { isFreeMail } from '../../lists/free-mail.ts';
import { bodyOf, type Mail } from '../../mails.ts';
import { hostAfterAt } from '../../senders.ts';
import { openingOf } from '../../wording/mail-wording.ts';
import { type Rule, WEIGHT } from '../rule.ts';

const ADDRESS = /(?<![\w.+-])[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+/g;
const MESSENGER =
  /(?:wh?ats ?app?|telegram|wechat|微信)[^.]{0,30}?(?:\d[\d ()-]{6,16}\d|@\w{4,32})|\b(?:t|wa)\.me\/[\w+]{1,32}/i;

/** As against a greeting, or "this mail was sent to". */
const ASKS_TO_WRITE =
  /\b(?:contact|write|reply|respond|reach|e-?mail (?:me|us|him|her|id|address)|kontakt|contat|escr[ei]|écri)|mail ?:/i;
/** How far before an address those words may stand. */
const LEAD = 60;

function otherMailboxIn(mail: Mail): string | undefined {
  const opening = openingOf(mail);
  const written = opening.includes('@') ? [...opening.matchAll(ADDRESS)] : [];
  const offered = [
    ...(mail.content?.mailLinks ?? []).filter((address) => !opening.includes(address)),
    ...written
      .filter(({ index }) => ASKS_TO_WRITE.test(opening.slice(Math.max(0, index - LEAD), index)))
      .map(([address]) => address),
  ].filter((address) => isFreeMail(hostAfterAt(address)));
  if (!offered.length) return undefined;
  const headers = mail.text?.headers.toLowerCase() ?? '';
  return offered.find((address) => !headers.includes(address.toLowerCase()));
}

/** The talk is moved to where no filter or colleague sees it, and which outlives the account that sent the mail. */
export const contactElsewhere: Rule<string> = {
  name: 'contact-elsewhere',
  weight: WEIGHT.weak,

  find(mail) {
    const contact =
      !isInThread(mail) &&
      !mail.quotedSenders?.length &&
      (MESSENGER.exec(openingOf(mail))?.[0] ?? otherMailboxIn(mail));
    return contact ? [{ evidence: contact, location: bodyOf(mail) }] : [];
  },

  describe: (contact, quote) => `Its text gives a free mailbox or a messenger to write to: ${quote(contact)}`,
};
