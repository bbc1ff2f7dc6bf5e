import type { MailFacts } from '../mail-facts.ts';
import { headersIn, type MailHeader } from '../mail-headers.ts';
import { isBulk } from './bulk.ts';
import { explainLinks } from './click-counters.ts';
import { readHeaderFacts, withSpoofedName } from './facts.ts';

type BodyFacts = Pick<MailFacts, 'misleadingLinks' | 'quotedSenders'>;

/** Every fact of a mail that depends on which domains are ours: the origin, who wrote each result, and what follows from those. */
export function interpretMail(headers: MailHeader[], body: BodyFacts, ownDomains: string[]): MailFacts {
  const facts = readHeaderFacts(headers, ownDomains);
  return {
    ...facts,
    bulk: isBulk(facts),
    misleadingLinks: explainLinks(body.misleadingLinks, facts, ownDomains),
    quotedSenders: body.quotedSenders?.map(({ name, address }) =>
      withSpoofedName({ name, address }, ownDomains),
    ),
  };
}

/** The same mail for other domains of ours. Without its headers, it stays as it is. */
export const reinterpretMail = (mail: MailFacts, ownDomains: string[]): MailFacts =>
  mail.text ? { ...mail, ...interpretMail(headersIn(mail.text.headers), mail, ownDomains) } : mail;
