import type { LocatedPart } from '../documents/locations.ts';
import type { Corpus } from '../text/corpus.ts';
import { byteLength } from '../text/limits.ts';
import { atOnce, mapInSteps, type Work } from '../text/slices.ts';
import { PIECE_BYTES } from '../text/split.ts';
import { assess } from './assessment.ts';
import { assessmentNotes } from './assessment-notes.ts';
import { createCandidateWords } from './candidate-words.ts';
import { createContents, describeContents } from './contents.ts';
import { mailAnswerOf, preparingAnswer } from './mail-answer.ts';
import { countMails, type Mail, mailsIn } from './mails.ts';
import { recipientsOf } from './named-rows.ts';
import { rankMails } from './ranking.ts';
import { createRecipients } from './recipients.ts';
import { createMailRows } from './rows.ts';
import { describeLeftOut } from './shared-rows.ts';
import { signsOf } from './signs/signs.ts';
import { describeForTicket } from './ticket.ts';
import type { MailWithSigns, Triage } from './triage.ts';
import { describeDeferred, overBudget } from './verdict-budget.ts';

function withSigns(mail: Mail, number: number): MailWithSigns {
  const signs = signsOf(mail);
  return { mail, number, signs, assessment: assess(signs) };
}

interface Input {
  documents: LocatedPart[];
  corpus: Corpus;
}

const fitsOneRequest = (text: string) => text.length <= PIECE_BYTES && byteLength(text) <= PIECE_BYTES;

export function* triaging({ documents, corpus }: Input, ownDomains: string[]): Work<Triage> {
  const mails = mailsIn(documents, ownDomains);
  const assessed = yield* mapInSteps(mails, withSigns, 1);
  const contentsOf = createContents(documents);
  return {
    mails: assessed,
    recipients: createRecipients(yield* recipientsOf(mails)),
    candidateWords:
      countMails(assessed) > 1 && !fitsOneRequest(corpus.text)
        ? createCandidateWords(corpus.text)
        : undefined,
    withRoles: createMailRows(assessed, corpus),
    overBudget,
    describeDeferred,
    describeLeftOut,
    preparing: preparingAnswer,
    rank: rankMails,
    answer: mailAnswerOf,
    notesOn: assessmentNotes,
    describeForTicket,
    describeContents: ({ mail }, quote) => describeContents(contentsOf(mail), quote),
  };
}

export const triageMails = (input: Input, ownDomains: string[]) => atOnce(triaging(input, ownDomains));
