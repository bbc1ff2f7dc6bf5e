import type { Mailbox } from '../documents/mail-facts.ts';
import { inFigures, listed } from '../observables/words.ts';
import type { Quote } from '../text/reveal.ts';
import { walletsOf } from './contacts.ts';
import { filterVerdictsOf } from './filters.ts';
import type { Mail } from './mails.ts';
import { isOurForward } from './mails.ts';
import { type Check, describeResults } from './results.ts';
import { describeOrigins } from './route.ts';
import { filterVerdict } from './signs/headers/filter-verdict.ts';
import { describeHosts, misleadingLinksByHost } from './signs/links/misleading-link.ts';
import { spoofedName, spoofIn } from './signs/sender/spoofed-name.ts';
import { numberToRing } from './signs/text/number-to-ring.ts';
import { describeMailbox } from './words.ts';

/** One labelled fact. The card and the summary both show these, and so say the same. */
export interface Line {
  label: string;
  text?: string;
  checks?: Check[];
  /** What is amiss with it. */
  flag?: string;
  /** Whose word it is, or what it leaves open. */
  remark?: string;
  /** A link's whole address. The page has it in the table, and a ticket has no table. */
  target?: string;
}

const MAX_SENDERS = 5;
const MAX_RECIPIENTS = 20;

const OUR_FORWARD =
  'Forwarded inline. The results and the route are the forwarder’s, and the original’s headers are gone. Ask for the mail as an attachment.';

/** Fraud invents threads, so a stranger's quotation may be no forward at all. */
const ANY_QUOTATION =
  'Its sender is not known to be one of us, and can have made the quoted mail up. If it was forwarded inline, the results and the route are the forwarder’s, and the original’s headers are gone: ask for the mail as an attachment.';

const TRACKER =
  'Likely the click counter of the sender or its mail service. Where it leads on to is not known.';
const SERVICE = 'Another domain than From’s, as is usual when a mail service sends for it.';

/** What must be known before any of the facts is believed. */
export function notesOn(mail: Mail, quote: Quote): string[] {
  const notes: string[] = [];
  if (mail.isWrapper)
    notes.push('Ours: this is the wrapper around the reported mail. Its facts are the reporter’s.');
  else if (mail.quotedSenders?.length) notes.push(mail.ours ? OUR_FORWARD : ANY_QUOTATION);
  if (mail.enclosedBy) {
    notes.push(
      `This came inside a mail from ${quote(mail.enclosedBy)}, who can have written any of its headers.`,
    );
  }
  if (mail.protection === 'encrypted')
    notes.push('This mail is encrypted, and what that hides was not read.');
  if (mail.isIncomplete) {
    notes.push('It was not stored whose word each of these facts is. Open the file again for that.');
  }
  return notes;
}

function flagOn(mailbox: Mailbox, mail: Mail, quote: Quote): string | undefined {
  if (mailbox.differs) return 'Its domain differs from From’s';
  const spoof = spoofIn(mailbox, mail);
  return spoof && spoofedName.describe(spoof, quote);
}

function senderLines(label: string, mailboxes: Mailbox[], mail: Mail, quote: Quote, remark?: string): Line[] {
  const lines: Line[] = mailboxes.slice(0, MAX_SENDERS).map((mailbox) => ({
    label,
    text: quote(describeMailbox(mailbox)),
    flag: flagOn(mailbox, mail, quote),
    remark,
  }));
  const more = mailboxes.length - MAX_SENDERS;
  return more > 0 ? [...lines, { label, text: `and ${inFigures(more)} more` }] : lines;
}

function returnPathLines(mail: Mail, quote: Quote): Line[] {
  const { returnPath, bulk, enclosedBy } = mail;
  const lines = senderLines('Return-Path', returnPath, mail, quote);
  const isUsual = bulk && !enclosedBy;
  return isUsual ? lines.map(({ flag, ...line }) => ({ ...line, remark: flag && SERVICE })) : lines;
}

function headerLines(mail: Mail, quote: Quote): Line[] {
  const recipients = (mailboxes: Mailbox[] = []) =>
    listed(
      mailboxes.map((mailbox) => quote(describeMailbox(mailbox))),
      MAX_RECIPIENTS,
    );
  const quoted = mail.isWrapper ? [] : (mail.quotedSenders ?? []);
  const quotedLines = [
    ...senderLines(
      'Quoted sender',
      quoted.slice(0, 1),
      mail,
      quote,
      'As the text quotes it: nothing checks this.',
    ),
    ...senderLines('Quoted further', quoted.slice(1), mail, quote),
  ];
  const senders = isOurForward(mail)
    ? [...quotedLines, ...senderLines('Forwarded by', mail.from, mail, quote)]
    : [...senderLines('From', mail.from, mail, quote), ...quotedLines];
  const lines = [
    ...senders,
    ...senderLines('Reply-To', mail.replyTo, mail, quote),
    ...returnPathLines(mail, quote),
    { label: 'To', text: recipients(mail.to) },
    { label: 'Cc', text: recipients(mail.cc) },
    { label: 'Date', text: mail.date && quote(mail.date) },
    { label: 'Message-ID', text: mail.messageId && quote(mail.messageId) },
  ];
  return lines.filter(({ text }) => text);
}

function linkLines(mail: Mail, quote: Quote): Line[] {
  const misleading = misleadingLinksByHost(mail).map(({ count, shownHosts, host, firstTarget, weight }) => ({
    label: 'Links',
    text: `Shows ${describeHosts(shownHosts, quote)}, leads to ${describeHosts([host], quote)}${count > 1 ? ` (${count} links)` : ''}`,
    ...(weight
      ? { flag: `The text names another ${host.includes('@') ? 'address' : 'host'}` }
      : { remark: TRACKER }),
    target: firstTarget && `${count > 1 ? 'The first' : 'Its'} target: ${quote(firstTarget)}`,
  }));
  const masked = (mail.linksMaskedBy ?? []).map((gateway) => ({
    label: 'Links',
    remark: `${gateway}’s wrapper names a link’s domain at most: the path is unknown.`,
  }));
  return [...misleading, ...masked];
}

/** What a fraud with no link asks its reader to use. IROH finds neither. */
function contactLines(mail: Mail, quote: Quote): Line[] {
  if (mail.isWrapper) return [];
  return [
    ...numberToRing.find(mail).map(({ evidence }) => ({ label: 'Number to ring', text: quote(evidence) })),
    ...walletsOf(mail).map((wallet) => ({ label: 'Wallet', text: quote(wallet) })),
  ];
}

function filterLines(mail: Mail, quote: Quote): Line[] {
  return filterVerdictsOf(mail).map((verdict) => ({
    label: 'Filter',
    text: filterVerdict.describe(verdict, quote),
  }));
}

/** All but the attachments, which have verdicts, and the relays, which are folded away. */
export function describeMail(mail: Mail, quote: Quote): Line[] {
  return [
    ...headerLines(mail, quote),
    ...describeResults(mail, quote).map(({ label, checks, author }) => ({ label, checks, remark: author })),
    ...filterLines(mail, quote),
    ...(mail.protection === 'signed' ? [{ label: 'Signed', text: 'The signature was not checked' }] : []),
    ...describeOrigins(mail, quote),
    ...linkLines(mail, quote),
    ...contactLines(mail, quote),
  ];
}

/** For a line in a list of mails. */
export function describeBriefly(mail: Mail, quote: Quote): string {
  const senders = (mailboxes: Mailbox[]) =>
    listed(
      mailboxes.map((mailbox) => quote(describeMailbox(mailbox))),
      2,
    );
  if (mail.isWrapper) return `Ours: a wrapper from ${senders(mail.from)}`;
  if (isOurForward(mail)) return `${senders(mail.quotedSenders ?? [])}, as quoted by ${senders(mail.from)}`;
  const [first] = describeResults(mail, quote);
  const dmarc = first?.checks.find(({ text }) => text.startsWith('DMARC'))?.text;
  const isReceivers = mail.resultSets[0]?.writer === 'receiver' && !mail.enclosedBy;
  const caveat = isReceivers || dmarc?.endsWith('not recorded') ? '' : ' (unverified)';
  return `${senders(mail.from)} · ${dmarc}${caveat}`;
}
