import type { Method, Result, ResultSet } from '../../documents/mail-facts.ts';
import type { Quote } from '../../text/reveal.ts';
import type { MailInDocument } from '../mails.ts';
import { describeDisguises, describeHost, describeLinks, describeSpoofedName } from '../words.ts';

const find = (sets: ResultSet[], method: Method, outcome: string) =>
  sets
    .flatMap(({ results }) => results)
    .find((result) => result.method === method && result.outcome === outcome);

/** A gateway that rewrites a mail breaks its checks, but a sender can forge a gateway's pass. So the failure stands, with the pass beside it. */
function failedChecks({ resultSets = [], enclosedBy }: MailInDocument, quote: Quote): string[] {
  const first = resultSets.slice(0, 1);
  const gateways = resultSets.filter(({ writer }) => writer === 'gateway');
  const dmarcFailed = ({ domain }: Result) =>
    `DMARC failed${domain ? ` for ${quote(describeHost(domain))}` : ''}`;
  const earlierPass = find(gateways, 'dmarc', 'pass');
  const caveat =
    earlierPass && !earlierPass.differs
      ? ', though a gateway’s header, which can be forged, says that it passed'
      : '';

  const failure = find(first, 'dmarc', 'fail');
  if (failure && enclosedBy) return [`${dmarcFailed(failure)}, by an attached mail’s headers`];
  if (failure) return [dmarcFailed(failure) + caveat];
  const earlierFailure = find(gateways, 'dmarc', 'fail');
  if (earlierFailure) return [`${dmarcFailed(earlierFailure)}, by a gateway’s word`];
  // Some receivers write below their hop, and no forger writes a failure.
  const unverifiedFailure = find(resultSets, 'dmarc', 'fail');
  if (unverifiedFailure) return [`${dmarcFailed(unverifiedFailure)}, by a header whose writer is not known`];
  return find(first, 'compauth', 'fail') ? ['Microsoft’s check of the sender (compauth) failed'] : [];
}

/** What should make an analyst wary of a mail. There is no score, and no sign is a verdict. */
export function signsOf(mail: MailInDocument, quote: Quote): string[] {
  const senders = [...mail.from, ...(mail.quotedSenders ?? [])];
  const addresses = new Set(
    mail.from.map(({ address }) => address.toLowerCase()).filter((address) => address.includes('@')),
  );
  return [
    ...failedChecks(mail, quote),
    ...(addresses.size > 1
      ? [`From has ${addresses.size} addresses, and mail programs differ on which they show`]
      : []),
    ...senders.flatMap((sender) => describeSpoofedName(sender, quote) ?? []),
    ...describeLinks(mail, quote)
      .filter(({ isTracker }) => !isTracker)
      .map(({ count, shown, host }) =>
        count === 1
          ? `A link shows ${shown} and leads to ${host}`
          : `${count} links show ${shown} and lead to ${host}`,
      ),
    ...mail.attachments.flatMap((attachment) => describeDisguises(attachment, quote)),
  ];
}
