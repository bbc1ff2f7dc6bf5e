import { METHODS, type Result, type ResultSet } from '../documents/mail-facts.ts';
import { counted } from '../observables/words.ts';
import type { Quote } from '../text/reveal.ts';
import type { Mail } from './mails.ts';
import { isOurForward } from './mails.ts';
import { describeHost } from './words.ts';

export interface Check {
  text: string;
  /** `pass` only where it authenticates the sender that matters. */
  tone: 'pass' | 'fail' | 'other';
}

export interface DescribedSet {
  label: string;
  checks: Check[];
  /** Whose word it is. */
  author: string;
}

/** Microsoft set a failure aside, on the word of a relay that the receiving organization trusts. */
export const isTrustedArc = ({ method, outcome, reason }: Result) =>
  method === 'compauth' && outcome === 'pass' && reason === '130';

function describeResult(result: Result, isOneOfSeveral: boolean, quote: Quote): string {
  const { method, outcome, domain, differs, heloOnly, reason } = result;
  if (isTrustedArc(result)) return `${outcome} (reason ${reason}: a trusted ARC seal)`;
  if (heloOnly) return `not recorded (the HELO name alone: ${outcome})`;
  if (method === 'compauth' && reason) return `${outcome} (reason ${reason})`;
  if (!domain) return outcome;
  const forDomain = `${outcome} for ${quote(describeHost(domain))}`;
  if (outcome === 'pass' && differs) return `${forDomain} (not From’s domain)`;
  return isOneOfSeveral ? forDomain : outcome;
}

function checksIn({ writer, results }: ResultSet, isTrusted: boolean, quote: Quote): Check[] {
  const isFirst = writer === 'receiver' || writer === 'unknown';
  return METHODS.flatMap((method): Check | [] => {
    const own = results.filter((result) => result.method === method);
    if (!own.length && (!isFirst || method === 'compauth')) return [];
    const areSeveral = own.some(({ domain }) => domain !== own[0]?.domain);
    const outcomes = [...new Set(own.map((result) => describeResult(result, areSeveral, quote)))];
    const text = `${method === 'compauth' ? method : method.toUpperCase()} ${outcomes.join(' and ') || 'not recorded'}`;
    if (own.some(({ outcome, heloOnly }) => outcome === 'fail' && !heloOnly)) return { text, tone: 'fail' };
    const passes = own.some(({ outcome, differs, heloOnly }) => outcome === 'pass' && !differs && !heloOnly);
    return { text, tone: passes && isTrusted ? 'pass' : 'other' };
  });
}

function authorOf({ writer, servers, results }: ResultSet, mail: Mail, quote: Quote) {
  const named = servers.length ? ` (${servers.map(quote).join(', ')})` : '';
  if (mail.isIncomplete)
    return { label: 'Results', author: `From the topmost header${named}. Who wrote it was not stored.` };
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

export function describeResults(mail: Mail, quote: Quote): DescribedSet[] {
  return mail.resultSets.map((set, index, { length }) => {
    const isTrusted =
      set.writer === 'receiver' && !mail.enclosedBy && !mail.isWrapper && !mail.quotedSenders?.length;
    const { label, author } = authorOf(set, mail, quote);
    const leftOut = index === length - 1 && mail.setsLeftOut;
    const remark = leftOut
      ? ` Left out: ${counted(leftOut, 'more set')} that the sender can have written.`
      : '';
    return { label, checks: checksIn(set, isTrusted, quote), author: author + remark };
  });
}
