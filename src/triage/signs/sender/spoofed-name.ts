import type { Mailbox } from '../../../documents/mail-facts.ts';
import type { Location } from '../../../text/location.ts';
import { bodyOf, headerOf, type Mail } from '../../mails.ts';
import { type Found, type Rule, WEIGHT } from '../rule.ts';

interface Spoof {
  shown: string;
  isOurs: boolean;
  sender: string;
  isRelayed: boolean;
}

/** A mailing list's "via" name is none. Anyone can write a list's headers, so they never excuse an address of ours. */
export function spoofIn({ address, spoofedName }: Mailbox, { isListMail }: Mail): Spoof | undefined {
  if (!spoofedName) return undefined;
  const { address: shown, ours: isOurs, isRelayed = false } = spoofedName;
  if (isRelayed && isListMail && !isOurs) return undefined;
  return { shown, isOurs, sender: address, isRelayed };
}

/** Services that send for their users name them with "via" too. */
function weightOf({ isRelayed, isOurs }: Spoof, { isListMail }: Mail) {
  if (!isRelayed) return WEIGHT.strong;
  return isOurs && !isListMail ? WEIGHT.moderate : WEIGHT.weak;
}

const findIn = (mail: Mail, mailboxes: Mailbox[], location: Location): Found<Spoof>[] =>
  mailboxes
    .flatMap((mailbox) => spoofIn(mailbox, mail) ?? [])
    .map((evidence) => ({ evidence, location, weight: weightOf(evidence, mail) }));

/** Many mail programs show only the sender's name, so an address in the name passes for the real one. */
export const spoofedName: Rule<Spoof> = {
  name: 'spoofed-name',
  weight: WEIGHT.strong,

  find: (mail) => [
    ...findIn(mail, mail.from, headerOf(mail, 'From')),
    ...findIn(mail, mail.quotedSenders ?? [], bodyOf(mail)),
  ],

  describe({ shown, isOurs, sender }, quote) {
    const whose = isOurs ? 'an address of ours' : 'another domain’s address';
    return `The name shows ${whose}, ${quote(shown)}, but the mail is from ${quote(sender)}`;
  },
};
