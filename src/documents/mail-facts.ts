// All of this is stored: a change of shape needs a migration in cases/migrations/.

import type { MailContent } from './mail-content.ts';

export interface Mailbox {
  name?: string;
  address: string;
  /** Its registrable domain is not that of From. */
  differs?: boolean;
  /** An address under another domain, which the name shows. */
  spoofedName?: {
    address: string;
    ours: boolean;
    /** The name says that the mail only passes on that address's words, as in "a@example.org via Lists". */
    isRelayed?: boolean;
  };
}

/** `compauth` is Microsoft's own judgement of From, from the other three and more. */
export const METHODS = ['spf', 'dkim', 'dmarc', 'compauth'] as const;

export type Method = (typeof METHODS)[number];

export interface Result {
  method: Method;
  outcome: string;
  /** The domain that was checked. */
  domain?: string;
  /** That domain is not From's. */
  differs?: boolean;
  /** SPF for the name that the server greeted with, which says nothing of the envelope's sender. */
  heloOnly?: boolean;
  /** Microsoft's code. */
  reason?: string;
}

/** Only the receiver's word cannot be forged. With no Received header, the writer is unknown. */
export type Writer = 'receiver' | 'gateway' | 'sender' | 'unknown';

export interface ResultSet {
  writer: Writer;
  /** The names that the writer gave itself. */
  servers: string[];
  results: Result[];
}

export interface Relay {
  /** What the server saw: an address, and the name that it looked up. */
  from?: string;
  address?: string;
  /** What the other side called itself. */
  claimed?: string;
  by?: string;
  time?: number;
  /** `origin` is where the mail came in. If that may have been from our gateway, `before gateway` is where it got there. */
  role?: 'origin' | 'before gateway';
}

/** A link whose text names another host than its target. */
export interface MisleadingLink {
  shownHost: string;
  /** If the text is a mail address at that host. */
  shownAddress?: string;
  /** A URL, a bare domain where the path is unknown, or the address of a `mailto:` link. */
  target: string;
  isMailto?: boolean;
  /** The host shown is From's own, and the receiver recorded no failure for that. */
  showsSender?: boolean;
  /** The target is named like a click counter, or carries the address shown. Anyone can make one so. */
  isLikeCounter?: boolean;
  /** It leads to the click counter of the sender, or of its mail service. */
  tracked?: boolean;
}

export interface MailFacts {
  subject?: string;
  /** As the header has it. */
  date?: string;
  messageId?: string;
  from: Mailbox[];
  replyTo: Mailbox[];
  returnPath: Mailbox[];
  to?: Mailbox[];
  cc?: Mailbox[];
  /** From is under one of our domains, and the receiver's headers bear that out. */
  ours?: boolean;
  /** DMARC passed, and bounces go to a mail service. */
  bulk?: boolean;
  /** Its headers name a mailing list. Anyone can write those. */
  isListMail?: boolean;
  /** It has a List-Unsubscribe header, as newsletters do. */
  offersUnsubscribe?: boolean;
  /** If it forwards a mail inline, the senders that its text quotes. */
  quotedSenders?: Mailbox[];
  resultSets: ResultSet[];
  /** How many more sets stand where the sender can write. */
  setsLeftOut?: number;
  /** From the sender to the recipient. */
  relays: Relay[];
  /** How many earlier ones there are. */
  relaysLeftOut?: number;
  misleadingLinks: MisleadingLink[];
  /** Where its links lead, as against the hosts that its text only names. */
  linkHosts?: string[];
  /** Gateways whose wrappers keep all or part of a link's target to themselves. */
  linksMaskedBy?: string[];
  /** A signature is not checked. */
  protection?: 'signed' | 'encrypted';
  /** Its headers were not stored, nor who wrote each result, nor which relay is the origin. */
  isIncomplete?: boolean;
  /** Absent if it was stored before there were rules for a mail's body. */
  content?: MailContent;
  /** For a person to read: the headers as written, and each body as plain text. */
  text?: { headers: string; html?: string; plain?: string };
}
