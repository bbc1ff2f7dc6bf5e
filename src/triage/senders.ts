import type { Mailbox } from '../documents/mail-facts.ts';
import { hostOfAddress } from '../text/grammar.ts';
import type { Location } from '../text/location.ts';
import { domainOf } from './domains.ts';
import { isFreeMail } from './lists/free-mail.ts';
import { bodyOf, headerOf, isOurForward, type Mail } from './mails.ts';
import { oncePerMail } from './once-per-mail.ts';

/** Who a mail says that it is from. */
export interface Sender {
  name: string;
  address: string;
  localPart: string;
  host: string;
  /** The host's registrable domain, or else the host. */
  domain: string;
  location: Location;
}

/** Of a display name, no mail program shows more. */
const MAX_NAME = 200;
/** RFC 5321 §4.5.3.1.3. */
const MAX_ADDRESS = 256;

const MAIL_SYSTEM =
  /^(?:mailer-daemon|postmaster|microsoftexchange\w{32}|mail delivery (?:sub)?system)(?:@|$)/i;
const FORWARD = /^\s*(?:fwd?|wg|tr|rv|enc|doorst|i):/i;
/** Lists and services write the author's name before this, and their own after it. */
const BEFORE_VIA = /^.*[\s(]via\s/i;

/** Empty for a bare name, which is no host. */
export const hostAfterAt = (address: string) => (address.includes('@') ? hostOfAddress(address) : '');

/** A comma in a name that is not quoted splits one mailbox into several, so their names are read as one. */
function toSender(mail: Mail, mailboxes: Mailbox[], location: Location): Sender[] {
  if (!mailboxes.length) return [];
  const names = new Set(mailboxes.flatMap(({ name }) => name ?? []));
  const name = [...names].join(', ').slice(0, MAX_NAME);
  const address = mailboxes.findLast(({ address }) => address)?.address.slice(0, MAX_ADDRESS) ?? '';
  const host = hostAfterAt(address);
  const localPart = address.slice(0, Math.max(0, address.lastIndexOf('@')));
  return [{ name, address, localPart, host, domain: domainOf(mail, host) ?? host, location }];
}

/** From, and the sender that an inline forward quotes. If one of us forwarded it, only the latter. */
export const sendersOf = oncePerMail((mail): Sender[] => {
  const quoted = toSender(mail, mail.quotedSenders?.slice(0, 1) ?? [], bodyOf(mail));
  if (isOurForward(mail)) return quoted;
  const from = toSender(mail, mail.from, headerOf(mail, 'From'));
  return FORWARD.test(mail.subject ?? '') ? [...from, ...quoted] : from;
});

/** The part of the name that claims to be the address's owner. */
export const claimedName = ({ name }: Sender) => name.replace(BEFORE_VIA, '');

/** The `find` of a rule that looks at each sender. */
export const inSenders =
  <Evidence>(look: (sender: Sender, mail: Mail) => Evidence | undefined | false | '') =>
  (mail: Mail) =>
    sendersOf(mail).flatMap((sender) => {
      const evidence = look(sender, mail);
      return evidence ? [{ evidence, location: sender.location }] : [];
    });

/** It sends bounces, and may have no domain, or a free provider's. */
export const isMailSystem = ({ address, name }: Sender) => MAIL_SYSTEM.test(address || name);

export const isFromFreeMailbox = (mail: Mail) => sendersOf(mail).some(({ host }) => isFreeMail(host));

/** Its name says that it writes for someone else, as in "Ann via Lists". */
export const writesForAnother = ({ name }: Sender) => BEFORE_VIA.test(name);
