import { disguiseOf } from '../documents/disguised-name.ts';
import type { Mailbox, MailFacts } from '../documents/mail-facts.ts';
import type { FileFacts } from '../documents/part.ts';
import { groupBy } from '../observables/groups.ts';
import { listed } from '../observables/words.ts';
import { hostOf, hostOfDestination } from '../text/grammar.ts';
import { bothForms } from '../text/host-forms.ts';
import type { Quote } from '../text/reveal.ts';
import type { Attachment, MailInDocument } from './mails.ts';

export const isOurForward = ({ ours, quotedSenders }: MailFacts) => !!ours && !!quotedSenders?.length;

export const describeHost = (host: string) => bothForms(host) ?? host;

export function describeMailbox({ name, address }: Mailbox): string {
  if (!address) return name ?? '';
  const forms = bothForms(hostOf({ type: 'email', value: address }));
  const written = name ? `${name} <${address}>` : address;
  return forms ? `${written} (${forms})` : written;
}

export function describeSpoofedName({ address, spoofedName }: Mailbox, quote: Quote): string | undefined {
  if (!spoofedName) return undefined;
  const whose = spoofedName.ours ? 'an address of ours' : 'another domain’s address';
  return `The name shows ${whose}, ${quote(spoofedName.address)}, but the mail is from ${quote(address)}`;
}

/** One line for each host that misleading links lead to, since a tracker serves every link of a newsletter. */
export function describeLinks({ misleadingLinks, enclosedBy }: MailInDocument, quote: Quote) {
  const byTarget = groupBy(misleadingLinks, ({ target }) => hostOfDestination(target));
  return byTarget.map((links) => ({
    count: links.length,
    // Whoever attaches a mail can write its DMARC pass.
    isTracker: links.every(({ tracked }) => tracked) && !enclosedBy,
    firstTarget: links[0]?.target,
    shown: listed([...new Set(links.map(({ shownHost }) => quote(describeHost(shownHost))))], 3),
    host: quote(describeHost(hostOfDestination(links[0]?.target ?? ''))),
  }));
}

function describeDisguise({ name, contradiction }: Pick<FileFacts, 'name' | 'contradiction'>, quote: Quote) {
  if (contradiction)
    return `${quote(name)} hides its type: it passes for ${contradiction.claims}, and is ${contradiction.is}`;
  const disguise = disguiseOf(name);
  return disguise && `${quote(name)} hides its type: ${disguise}`;
}

/** The attachment's own, and those of the files inside it. */
export function describeDisguises(attachment: Attachment, quote: Quote): string[] {
  const inside = (attachment.holds ?? []).map(
    (file) => `In ${quote(attachment.name)}, ${describeDisguise(file, quote)}`,
  );
  const own = describeDisguise(attachment, quote);
  return own ? [own, ...inside] : inside;
}
