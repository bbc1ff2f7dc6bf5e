import { type MailFacts, METHODS, type Result, type ResultSet } from '../documents/mail-facts.ts';
import { counted } from '../observables/words.ts';
import type { Quote } from '../text/reveal.ts';
import type { MailInDocument } from './mails.ts';
import { describeHost, isOurForward } from './words.ts';

export interface Check {
  text: string;
  /** `pass` only where it vouches for the sender that matters. */
  tone: 'pass' | 'fail' | 'other';
}

export interface DescribedSet {
  label: string;
  checks: Check[];
  /** Whose word it is. */
  author: string;
}

function describeResult(
  { method, outcome, domain, differs, heloOnly, reason }: Result,
  isOneOfSeveral: boolean,
  quote: Quote,
): string {
  if (heloOnly) return `not recorded (the HELO name alone: ${outcome})`;
  if (method === 'compauth' && reason) return `${outcome} (reason ${reason})`;
  if (!domain) return outcome;
  const forDomain = `${outcome} for ${quote(describeHost(domain))}`;
  if (outcome === 'pass' && differs) return `${forDomain} (not From’s domain)`;
  return isOneOfSeveral ? forDomain : outcome;
}

function checksIn({ writer, results }: ResultSet, vouches: boolean, quote: Quote): Check[] {
  const isFirst = writer === 'receiver' || writer === 'unknown';
  return METHODS.flatMap((method): Check | [] => {
    const own = results.filter((result) => result.method === method);
    if (!own.length && (!isFirst || method === 'compauth')) return [];
    const areSeveral = own.some(({ domain }) => domain !== own[0]?.domain);
    const outcomes = [...new Set(own.map((result) => describeResult(result, areSeveral, quote)))];
    const text = `${method === 'compauth' ? method : method.toUpperCase()} ${outcomes.join(' and ') || 'not recorded'}`;
    if (own.some(({ outcome, heloOnly }) => outcome === 'fail' && !heloOnly)) return { text, tone: 'fail' };
    const passes = own.some(({ outcome, differs, heloOnly }) => outcome === 'pass' && !differs && !heloOnly);
    return { text, tone: passes && vouches ? 'pass' : 'other' };
  });
}

function authorOf({ writer, servers, results }: ResultSet, mail: MailInDocument, quote: Quote) {
  const named = servers.length ? ` (${servers.map(quote).join(', ')})` : '';
  if (writer === 'gateway') {
    return {
      label: 'Gateway',
      author: `The word of a gateway before the receiver${named}. A sender can forge this.`,
    };
  }
  if (writer === 'sender') {
    const author = `The sender’s own word, whatever name it bears${named}: it stands below the hop where the mail came in.`;
    return { label: 'Sender claims', author };
  }
  if (writer === 'unknown') {
    const author = results.length
      ? `No Received header shows who wrote these${named}.`
      : 'There is no Received header.';
    return { label: 'Results', author };
  }
  if (mail.enclosedBy) return { label: 'Results', author: `The word of whoever attached this mail${named}.` };
  if (!results.length)
    return { label: 'Receiver', author: 'The receiving server recorded nothing above its hop.' };
  if (mail.isWrapper || isOurForward(mail)) {
    const whose = mail.isWrapper ? 'reporter’s' : 'forwarder’s';
    return {
      label: 'Receiver',
      author: `These results are the ${whose}, as the receiving server recorded them${named}.`,
    };
  }
  return { label: 'Receiver', author: `As the receiving server recorded${named}.` };
}

/** Release 0.2.0 kept the topmost header's outcomes, and neither its place nor whom they were for. */
function fromRelease02({ server, ...outcomes }: MailFacts['authentication'], quote: Quote): DescribedSet {
  const results = (['spf', 'dkim', 'dmarc'] as const).flatMap((method) =>
    outcomes[method].map((outcome) => ({ method, outcome })),
  );
  return {
    label: 'Results',
    checks: checksIn({ writer: 'unknown', servers: [], results }, false, quote),
    author: `From the topmost header${server ? ` (${quote(server)})` : ''}. Who wrote it was not stored.`,
  };
}

export function describeResults(mail: MailInDocument, quote: Quote): DescribedSet[] {
  if (!mail.resultSets) return [fromRelease02(mail.authentication, quote)];
  return mail.resultSets.map((set, index, { length }) => {
    const vouches =
      set.writer === 'receiver' && !mail.enclosedBy && !mail.isWrapper && !mail.quotedSenders?.length;
    const { label, author } = authorOf(set, mail, quote);
    const leftOut = index === length - 1 && mail.setsLeftOut;
    const remark = leftOut
      ? ` Left out: ${counted(leftOut, 'more set')} that the sender can have written.`
      : '';
    return { label, checks: checksIn(set, vouches, quote), author: author + remark };
  });
}
