import type { RunInput } from '../../cases/input.ts';
import { leadOf } from '../../cases/report/headline.ts';
import type { Finding } from '../../observables/findings.ts';
import type { HoldOf } from '../../observables/holds.ts';
import type { Assessments } from '../../observables/verdicts.ts';
import type { Quote } from '../../text/reveal.ts';
import { revealed } from '../../text/reveal.ts';
import { namedIn } from '../../triage/named-rows.ts';
import { rankMails } from '../../triage/ranking.ts';
import { createMailRows } from '../../triage/rows.ts';
import { signsOf } from '../../triage/signs/signs.ts';

export { mailsIn } from '../../triage/mails.ts';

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
