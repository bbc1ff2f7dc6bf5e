export interface Mailbox {
  name?: string;
  address: string;
  /** Its registrable domain is not that of From. */
  differs?: boolean;
}

export interface MailFacts {
  subject?: string;
  /** As the header has it. */
  date?: string;
  from: Mailbox[];
  replyTo: Mailbox[];
  returnPath: Mailbox[];
  /** As the receiving server recorded them. An empty list is no pass. */
  authentication: { server?: string; spf: string[]; dkim: string[]; dmarc: string[] };
  /** From the sender to the recipient. */
  relays: { from?: string; by?: string }[];
  /** Links whose text names another host than their target. */
  misleadingLinks: { shownHost: string; target: string }[];
}
