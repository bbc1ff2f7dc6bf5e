import { hasFewLinks } from '../../links.ts';
import { bodyOf } from '../../mails.ts';
import { shownTextOf } from '../../wording/mail-wording.ts';
import { type Rule, WEIGHT } from '../rule.ts';

const LEAVING =
  /unsubscribe|opt.?out|remove yourself|ab(?:zu)?melden|af te melden|afmelden|désabonner|désinscrire|descadastr\w+|darse de baja/i;

/** The large mailbox providers ask this header of whoever sends in bulk, and honest mail services set it. */
export const unmarkedBulk: Rule<string> = {
  name: 'unmarked-bulk',
  weight: WEIGHT.weak,

  find(mail) {
    const isUnmarked = mail.relays.length > 0 && !mail.offersUnsubscribe && !mail.quotedSenders?.length;
    const word = isUnmarked && hasFewLinks(mail) && LEAVING.exec(shownTextOf(mail))?.[0];
    return word ? [{ evidence: word, location: bodyOf(mail) }] : [];
  },

  describe: (word, quote) =>
    `Its text says “${quote(word)}”, but it lacks the List-Unsubscribe header of honest bulk mail`,
};
