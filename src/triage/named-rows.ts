import type { Mailbox, Relay } from '../documents/mail-facts.ts';
import type { Observable } from '../iroh/inspect.ts';
import type { Role } from '../observables/roles.ts';
import { isUnderAny } from '../text/grammar.ts';
import { mapInSteps, type Work } from '../text/slices.ts';
import { envelopeRecipientsOf } from './envelope-recipients.ts';
import type { Mail } from './mails.ts';
import { isOurForward } from './mails.ts';
import { oncePerMail } from './once-per-mail.ts';

/** A value that a mail's facts name, and the header that has it. */
export interface Named extends Observable {
  role: Role;
  /** Absent for a value in the body. */
  header?: string;
  /** It is a row even if IROH did not find it. */
  isNeeded?: boolean;
}

const ADDRESS = /^[^\s@]+@([^\s@]+\.[^\s@]+)$/;

export const messageIdOf = ({ messageId = '' }: Mail) =>
  (/<([^<>]+)>/.exec(messageId)?.[1] ?? messageId).trim();

function senders(header: string | undefined, mailboxes: Mailbox[] = []): Named[] {
  return mailboxes.flatMap(({ address }): Named[] => {
    const domain = ADDRESS.exec(address)?.[1];
    if (!domain) return [];
    return [
      { type: 'email', value: address, role: 'sender', header, isNeeded: true },
      { type: 'domain', value: domain, role: 'sender', header },
    ];
  });
}

/** The address, if the server recorded no name. */
export const lookedUpNameOf = ({ from = '' }: Relay) => from.split(' ')[0] ?? '';

/** A looked-up name of ours shows a gateway of ours, through which every mail comes. */
function origin(relay: Relay, ownDomains: string[]): Named[] {
  const { role, address } = relay;
  const name = lookedUpNameOf(relay);
  if (!role || !address || isUnderAny(name, ownDomains)) return [];
  const where = { role: 'origin', header: 'Received' } as const;
  return [
    { type: address.includes(':') ? 'ipv6' : 'ip', value: address, ...where, isNeeded: true },
    { type: 'domain', value: name, ...where },
  ];
}

const recipients = (header: string, mailboxes: Mailbox[] = []) =>
  mailboxes.map(({ address }): Named => ({ type: 'email', value: address, role: 'recipient', header }));

/** A colleague's headers, around or above the mail that matters, name no suspect. */
export const namedIn = oncePerMail((mail): Named[] => {
  const addressed = [...recipients('To', mail.to), ...recipients('Cc', mail.cc)];
  if (mail.isWrapper) return addressed;
  const subject = mail.subject?.replace(/\s+/g, ' ').trim() ?? '';
  const identifiers: Named[] = [
    { type: 'email_subject', value: subject, role: 'text', header: 'Subject', isNeeded: true },
    { type: 'email_messageid', value: messageIdOf(mail), role: 'text', header: 'Message-ID', isNeeded: true },
  ];
  const delivery = [
    ...senders('From', mail.from),
    ...senders('Reply-To', mail.replyTo),
    ...senders('Return-Path', mail.returnPath),
    ...mail.relays.flatMap((relay) => origin(relay, mail.ownDomains)),
  ];
  return [
    ...(isOurForward(mail) ? [] : delivery),
    ...senders(undefined, mail.quotedSenders),
    ...identifiers,
    ...addressed,
  ].filter(({ value }) => value);
});

/** The addresses that these mails were sent to, in lower case. One that also sends is a suspect, and what one of us sent went to outsiders. */
export function* recipientsOf(mails: Mail[]): Work<string[]> {
  const inEnvelope = (mail: Mail) =>
    envelopeRecipientsOf(mail).map((value): Named => ({ type: 'email', value, role: 'recipient' }));
  const named = (yield* mapInSteps(mails, (mail) =>
    mail.ours ? [] : [...namedIn(mail), ...inEnvelope(mail)],
  )).flat();
  const addresses = (wanted: Role) =>
    new Set(named.filter(({ role }) => role === wanted).map(({ value }) => value.toLowerCase()));
  const senders = addresses('sender');
  return [...addresses('recipient')].filter((address) => /.@./.test(address) && !senders.has(address));
}
