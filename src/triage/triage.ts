import type { Finding } from '../observables/findings.ts';
import type { Quote } from '../text/reveal.ts';
import type { Assessment } from './assessment.ts';
import type { Mail } from './mails.ts';
import type { Sign } from './signs/rule.ts';

export interface MailWithSigns {
  mail: Mail;
  /** Its number in reading order. */
  number: number;
  /** The strongest first. */
  signs: Sign[];
  assessment: Assessment;
}

export interface MailRows {
  /** Every row, with its highest role. */
  rows: Finding[];
  /** For each mail, its rows with the roles that they have in it. */
  rowsByMail: Finding[][];
}

/** What the mails in an input mean. It is all that a case needs to know about mail. */
export interface Triage {
  mails: MailWithSigns[];
  /** The addresses that the mails were sent to, in lower case. */
  recipients: string[];
  /** Gives what IROH found its roles, and adds the rows that only the mails' facts name. */
  withRoles(found: Finding[]): MailRows;
  describeSign(sign: Sign, quote: Quote): string;
  /** Names the rows on shared hosts that were not searched for. Nothing if there are none. */
  describeLeftOut?(rows: Finding[], quote: Quote): string | undefined;
  /** A mail's facts for a ticket, a line each. */
  describeForTicket(mail: MailWithSigns, quote: Quote, verdictOfFile: (sha256: string) => string): string[];
}

/** Of an input that has no mail. */
export const NO_MAILS: Triage = {
  mails: [],
  recipients: [],
  withRoles: (rows) => ({ rows, rowsByMail: [] }),
  describeSign: ({ rule }) => rule,
  describeForTicket: () => [],
};
