import type { Mailbox } from '../../documents/mail-facts.ts';
import type { Location } from '../../text/location.ts';
import { bodyOf, headerOf } from '../mails.ts';
import { type Rule, WEIGHT } from './rule.ts';

interface Spoof {
  shown: string;
  isOurs: boolean;
  sender: string;
}

export const spoofIn = ({ address, spoofedName }: Mailbox): Spoof | undefined =>
  spoofedName && { shown: spoofedName.address, isOurs: spoofedName.ours, sender: address };

const findIn = (mailboxes: Mailbox[], location: Location) =>
  mailboxes.flatMap((mailbox) => spoofIn(mailbox) ?? []).map((evidence) => ({ evidence, location }));

/** Many mail programs show only the sender's name, so an address in the name passes for the real one. */
export const spoofedName: Rule<Spoof> = {
  name: 'spoofed-name',
  weight: WEIGHT.strong,

  find: (mail) => [
    ...findIn(mail.from, headerOf(mail, 'From')),
    ...findIn(mail.quotedSenders ?? [], bodyOf(mail)),
  ],

  describe({ shown, isOurs, sender }, quote) {
    const whose = isOurs ? 'an address of ours' : 'another domain’s address';
    return `The name shows ${whose}, ${quote(shown)}, but the mail is from ${quote(sender)}`;
  },
};
