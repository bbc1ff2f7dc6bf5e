import type { Range } from '../iroh/batches.ts';
import type { Finding } from '../observables/findings.ts';
import type { HoldOf, Recipients } from '../observables/holds.ts';
import type { Verdict, VerdictReports } from '../observables/verdicts.ts';
import type { Quote } from '../text/reveal.ts';
import type { Work } from '../text/slices.ts';
import type { Assessment } from './assessment.ts';
import type { CandidateWords } from './candidate-words.ts';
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

export interface TriagedMail extends MailWithSigns {
  /** With the roles that they have in this mail. */
  rows: Finding[];
}

export interface RankedMail extends TriagedMail {
  /** The worst among its rows, apart from those held back. */
  verdict: Verdict;
  /** A module failed for one of its rows, or one is over the budget for verdicts. */
  partial: boolean;
}

export interface MailRows {
  /** Every row, with its highest role. */
  rows: Finding[];
  mails: TriagedMail[];
}

export interface RowsOfMails extends MailRows {
  holdOf: HoldOf;
  inspected: { ever: Range[] };
  /** All the mails of the case, of which `mails` may be a few. */
  triage: { mails: MailWithSigns[] };
}

/** The mails of a case, and what is known of their rows. */
export interface CheckedMails extends RowsOfMails {
  verdicts: VerdictReports;
  input: { unread: unknown[] };
}

/** What the mails add to the answer. Our own wrappers add nothing. */
export interface MailAnswer {
  /** The worst of any mail. */
  assessment: Assessment;
  headline: string;
  /** Whose word the assessment is. */
  basis: string;
  /** What to say if every module has answered, and none reports anything. */
  unreported: string;
  /** The strongest signs. */
  signs: string[];
  /** The other signs, and the words that stand for them while they are folded. */
  folded?: { label: string; signs: string[] };
  /** Caveats on the assessment. */
  notes: string[];
  /** The rows of each mail that is assessed as phishing or has a bad verdict. */
  suspectRows: Finding[];
}

/** What the mails in an input mean. It is all that a case needs to know about mail. */
export interface Triage {
  mails: MailWithSigns[];
  recipients?: Recipients;
  /** Absent unless there are several mails, whose text would take more than one request. */
  candidateWords?: CandidateWords;
  /** Gives what IROH found its roles, and adds the rows that only the mails' facts name. */
  withRoles?(found: Finding[], holdOf: HoldOf): Work<MailRows>;
  /** The keys of the rows that Get verdicts leaves for later, since these mails have more than their budget. */
  overBudget?(checked: RowsOfMails): ReadonlySet<string>;
  /** Says what to do about those rows. */
  describeDeferred?(rows: Finding[]): string;
  /** Names the rows on shared hosts that were not searched for. Nothing if there are none. */
  describeLeftOut?(rows: Finding[], quote: Quote): string | undefined;
  /** Works out ahead, in steps, what `overBudget`, `rank` and `answer` will be asked for this state. */
  preparing?(checked: CheckedMails): Work;
  /** The worst first, and our own wrappers last. */
  rank(checked: CheckedMails): RankedMail[];
  /** Nothing if there is no mail. */
  answer(checked: CheckedMails, quote: Quote): MailAnswer | undefined;
  /** Caveats on a mail's assessment, a sentence each. */
  notesOn(mail: MailWithSigns, quote: Quote): string[];
  /** A mail's assessment and facts for a ticket, a line each. */
  describeForTicket(mail: MailWithSigns, quote: Quote, verdictOfFile: (sha256: string) => string): string[];
  /** A mail's links and the hashes inside its attachments, a line each, for when IROH has given no rows. */
  describeContents(mail: MailWithSigns, quote: Quote): string[];
}

const nothing = () => [];

/** Of an input that has no mail. */
export const NO_MAILS: Triage = {
  mails: [],
  rank: nothing,
  answer: () => undefined,
  notesOn: nothing,
  describeForTicket: nothing,
  describeContents: nothing,
};
