import { hostOfAddress } from '../../text/grammar.ts';
import type { Mailbox, MailFacts } from '../mail-facts.ts';

type Headers = Pick<MailFacts, 'from' | 'returnPath' | 'resultSets'>;

export const hostOfFirst = ([first]: Mailbox[]) => hostOfAddress(first?.address ?? '');

/** As they do to a mail service. A hijacked mailbox takes its own bounces. */
export function bouncesElsewhere({ from, returnPath }: Headers): boolean {
  const bounceHost = hostOfFirst(returnPath);
  return !!bounceHost && bounceHost !== hostOfFirst(from);
}

/** From's domain vouches for the mail, and bounces go to a mail service. */
export function isBulk(mail: Headers): boolean {
  const dmarc = mail.resultSets[0]?.results.filter(({ method }) => method === 'dmarc') ?? [];
  const passed = dmarc.length > 0 && dmarc.every(({ outcome, differs }) => outcome === 'pass' && !differs);
  return passed && mail.from.length === 1 && bouncesElsewhere(mail);
}
