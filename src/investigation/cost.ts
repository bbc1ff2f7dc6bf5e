// What a mailbox will cost in requests, said before any is sent.

import type { Source } from '../cases/case.ts';
import { makingInput } from '../cases/input.ts';
import { DELIBERATE_BATCH } from '../iroh/batches.ts';
import { counted, inFigures } from '../observables/words.ts';
import type { Work } from '../text/slices.ts';
import { countingRequests } from '../triage/candidate-words.ts';
import { countMails, mailsIn } from '../triage/mails.ts';
import { countReceived, verdictBudgetFor } from '../triage/verdict-budget.ts';

/** Fewer mails, or fewer requests, are not worth a line on the page. */
const MANY_MAILS = 25;
const MANY_REQUESTS = 10;

const OF_THE_QUOTA = 'of the 8,000 an hour that your organization shares';

const requestsForVerdicts = (values: number) => Math.ceil(values / DELIBERATE_BATCH);

/** Nothing unless the sources have many mails. No rule is run for this. */
export function* describingInspectCost(sources: Source[]): Work<string | undefined> {
  const { documents, corpus } = yield* makingInput(sources);
  const mails = mailsIn(documents, []).map((mail) => ({ mail }));
  const count = countMails(mails);
  if (count < MANY_MAILS) return undefined;
  const inspecting = yield* countingRequests(corpus.text);
  const received = countReceived(mails);
  const verdicts = requestsForVerdicts(verdictBudgetFor(received, inspecting / received));
  return `${counted(count, 'mail')}: about ${counted(inspecting, 'request')} to inspect, and up to ${inFigures(verdicts)} for their verdicts, ${OF_THE_QUOTA}.`;
}

/** Nothing unless verdicts on this many values take many requests. */
export function describeVerdictsCost(values: number): string | undefined {
  const requests = requestsForVerdicts(values);
  if (requests <= MANY_REQUESTS) return undefined;
  return `Get verdicts asks about ${counted(values, 'value')}: about ${counted(requests, 'request')}, ${OF_THE_QUOTA}.`;
}
