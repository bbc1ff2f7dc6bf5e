import type { Mailbox } from '../../documents/mail-facts.ts';
import type { Part } from '../../documents/part.ts';
import { isOurForward, type Mail } from '../mails.ts';

/** Who got a mail. */
export interface Audience {
  /** From To and Cc. A colleague's inline forward lacks the original's. */
  recipients: Mailbox[];
  /** The colleague who attached or forwarded it. */
  reporters: Mailbox[];
}

export type AudienceOf = (mail: Mail) => Audience;

/** Gives the function that finds our wrappers around a mail, the outermost first. `mails` has the wrappers too. */
export function createWrappersOf(mails: Mail[]): (mail: Mail) => Mail[] {
  const around = new Map<Part, Mail[]>();
  function mark(part: Part, wrapper: Mail) {
    // Wrappers are listed from the inside out.
    if (part.mail) around.set(part, [wrapper, ...(around.get(part) ?? [])]);
    for (const child of part.children) mark(child, wrapper);
  }
  for (const wrapper of mails.filter(({ isWrapper }) => isWrapper))
    for (const child of wrapper.part.children) mark(child, wrapper);
  return ({ part }) => around.get(part) ?? [];
}

/** `mails` has our wrappers too. */
export function createAudienceOf(mails: Mail[]): AudienceOf {
  const wrappersOf = createWrappersOf(mails);
  return (mail) => {
    if (isOurForward(mail)) return { recipients: [], reporters: mail.from };
    const { to = [], cc = [] } = mail;
    return { recipients: [...to, ...cc], reporters: wrappersOf(mail)[0]?.from ?? [] };
  };
}

export interface Person {
  /** In lower case. */
  address: string;
  hasReported: boolean;
}

/** Each address once. Reporters come first, since a sender can write anyone into To. */
export function peopleIn(audiences: Audience[]): Person[] {
  const addresses = (mailboxes: Mailbox[]) =>
    mailboxes.map(({ address }) => address.toLowerCase()).filter((address) => address.includes('@'));
  const reporters = new Set(addresses(audiences.flatMap((one) => one.reporters)));
  const all = new Set([...reporters, ...addresses(audiences.flatMap((one) => one.recipients))]);
  return [...all].map((address) => ({ address, hasReported: reporters.has(address) }));
}
