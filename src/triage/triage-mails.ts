import type { LocatedPart } from '../documents/locations.ts';
import type { Corpus } from '../text/corpus.ts';
import { mailsIn } from './mails.ts';
import { recipientsOf } from './named-rows.ts';
import { createMailRows } from './rows.ts';
import { describeSign, signsOf } from './signs/signs.ts';
import { describeForTicket } from './ticket.ts';
import type { Triage } from './triage.ts';

export function triageMails(
  { documents, corpus }: { documents: LocatedPart[]; corpus: Corpus },
  ownDomains: string[],
): Triage {
  const mails = mailsIn(documents);
  return {
    mails: mails.map((mail, number) => ({ mail, number, signs: signsOf(mail) })),
    recipients: recipientsOf(mails, ownDomains),
    withRoles: createMailRows(mails, corpus, ownDomains),
    describeSign,
    describeForTicket,
  };
}
