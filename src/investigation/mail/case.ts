import { revealed } from '../../documents/part.ts';
import type { Assessments } from '../../observables/assessment.ts';
import type { Finding } from '../../observables/findings.ts';
import type { HoldOf } from '../../observables/holds.ts';
import type { RunInput } from '../run-input.ts';
import { leadOf } from './lead.ts';
import { namedIn } from './named-rows.ts';
import { rankMails } from './ranking.ts';
import { createMailRows } from './rows.ts';
import { signsOf } from './signs.ts';
import type { Quote } from './words.ts';

export { mailsIn } from '../../documents/mails.ts';

/** An address that also sends is a suspect. What one of us sent went to outsiders. */
function recipientsOf(mails: RunInput['mails'], ownDomains: string[]): string[] {
  const named = mails.filter(({ ours }) => !ours).flatMap((mail) => namedIn(mail, ownDomains));
  const addresses = (wanted: string) =>
    new Set(named.filter(({ role }) => role === wanted).map(({ value }) => value.toLowerCase()));
  const senders = addresses('sender');
  return [...addresses('recipient')].filter((address) => /.@./.test(address) && !senders.has(address));
}

/** What a run knows from its mails. */
export function openMailCase({ mails, corpus }: RunInput, ownDomains: string[]) {
  const signsAs = (quote: Quote) => mails.map((mail) => signsOf(mail, quote));
  const forThePage = signsAs(revealed);
  /** For each mail. The page asks again with every reply. */
  const signs = (quote: Quote = revealed) => (quote === revealed ? forThePage : signsAs(quote));
  return {
    recipients: recipientsOf(mails, ownDomains),
    arrange: createMailRows(mails, corpus, ownDomains),
    lead: (quote: Quote) => leadOf(mails, signs(quote), quote),
    rank(rowsByMail: Finding[][], assessments: Assessments, holdOf: HoldOf, quote?: Quote) {
      const worded = signs(quote);
      const each = mails.map((mail, number) => ({
        mail,
        number,
        rows: rowsByMail[number] ?? [],
        signs: worded[number] ?? [],
      }));
      return rankMails(each, assessments, holdOf);
    },
  };
}

export type MailCase = ReturnType<typeof openMailCase>;
