import type { LocatedPart } from '../documents/locations.ts';
import type { Corpus } from '../text/corpus.ts';
import { assess } from './assessment.ts';
import { assessmentNotes } from './assessment-notes.ts';
import { createContents, describeContents } from './contents.ts';
import { mailAnswerOf } from './mail-answer.ts';
import { type Mail, mailsIn } from './mails.ts';
import { recipientsOf } from './named-rows.ts';
import { rankMails } from './ranking.ts';
import { createMailRows } from './rows.ts';
import { describeLeftOut } from './shared-rows.ts';
import { signsOf } from './signs/signs.ts';
import { describeForTicket } from './ticket.ts';
import type { MailWithSigns, Triage } from './triage.ts';

function withSigns(mail: Mail, number: number): MailWithSigns {
  const signs = signsOf(mail);
  return { mail, number, signs, assessment: assess(signs) };
}

export function triageMails(
  { documents, corpus }: { documents: LocatedPart[]; corpus: Corpus },
  ownDomains: string[],
): Triage {
  const mails = mailsIn(documents, ownDomains);
  const contentsOf = createContents(documents);
  return {
    mails: mails.map(withSigns),
    recipients: recipientsOf(mails, ownDomains),
    withRoles: createMailRows(mails, corpus, ownDomains),
    describeLeftOut,
    rank: rankMails,
    answer: mailAnswerOf,
    notesOn: assessmentNotes,
    describeForTicket,
    describeContents: ({ mail }, quote) => describeContents(contentsOf(mail), quote),
  };
}
