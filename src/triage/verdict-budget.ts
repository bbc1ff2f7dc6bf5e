// A newsletter has hundreds of links, and IROH takes 25 values a request. So several mails get verdicts on what
// matters most in each. No verdict changes the choice, so a second press of Get verdicts adds no value to it.

import { DELIBERATE_BATCH } from '../iroh/batches.ts';
import type { Finding } from '../observables/findings.ts';
import { inFigures } from '../observables/words.ts';
import { countMails, type Mail } from './mails.ts';
import { PICTURE } from './shared-rows.ts';
import type { RowsOfMails, TriagedMail } from './triage.ts';

const MIN_VALUES = 250;
const MAX_VALUES_PER_MAIL = 10;
/** For inspection and verdicts together. */
const MAX_REQUESTS_PER_MAIL = 0.55;

/** Those that bring a budget. The mails that a stranger attaches share that of the mail around them. */
export const countReceived = (mails: { mail: Mail }[]) =>
  countMails(mails.filter(({ mail }) => !mail.enclosedBy));

/** How many values `mails` of a case's mails may ask about. Mails that were costly to inspect get fewer. */
export function verdictBudgetFor(mails: number, inspectRequestsPerMail: number): number {
  const affordable = DELIBERATE_BATCH * (MAX_REQUESTS_PER_MAIL - inspectRequestsPerMail);
  return Math.max(MIN_VALUES, Math.floor(mails * Math.min(MAX_VALUES_PER_MAIL, affordable)));
}

/** What a value is to its mail, in the order of asking. A tier is done for all mails before the next begins. */
const TIERS = [
  ['attachment', 'sender', 'origin', 'clickable host', 'clickable link on a shared host'],
  ['link host', 'clickable link', 'link on a shared host'],
  ['link'],
  ['text'],
  ['no indicator'],
] as const;

type Kind = (typeof TIERS)[number][number];

function classifierFor({ mail }: TriagedMail): (row: Finding) => Kind {
  const clickableHosts = new Set(mail.linkHosts);
  const clickable = new Set(mail.content?.links.flatMap(({ urls }) => urls));
  return ({ role, type, value, shared }) => {
    if (shared === 'host' || role === 'recipient') return 'no indicator';
    if (role === 'attachment' || role === 'sender' || role === 'origin') return role;
    if (role !== 'link') return 'text';
    if (type !== 'url') return clickableHosts.has(value.toLowerCase()) ? 'clickable host' : 'link host';
    const isClickable = clickable.has(value) && !PICTURE.test(value);
    // The host of such a link says nothing, so the link stands in its place.
    if (shared === 'link') return isClickable ? 'clickable link on a shared host' : 'link on a shared host';
    return isClickable ? 'clickable link' : 'link';
  };
}

const tiersByRows = new WeakMap<Finding[], Finding[][]>();

/** A mail's rows in each tier, in the order of asking. */
export function tiersOf(one: TriagedMail): Finding[][] {
  const known = tiersByRows.get(one.rows);
  if (known) return known;
  const kinds = one.rows.map(classifierFor(one));
  const tiers = TIERS.map((tier) =>
    tier.flatMap((kind) => one.rows.filter((_, index) => kinds[index] === kind)),
  );
  tiersByRows.set(one.rows, tiers);
  return tiers;
}

/** The mails take turns, and a value that is chosen already costs no turn. */
function chooseInTurns({ mails, holdOf }: RowsOfMails, budget: number): Set<string> {
  const chosen = new Set<string>();
  function takeNext(rows: Iterator<Finding>): boolean {
    for (let next = rows.next(); !next.done && chosen.size < budget; next = rows.next()) {
      if (chosen.has(next.value.key) || holdOf(next.value)) continue;
      chosen.add(next.value.key);
      return true;
    }
    return false;
  }
  for (const tier of TIERS.keys()) {
    let waiting = mails.map((one) => (tiersOf(one)[tier] ?? []).values());
    while (waiting.length) waiting = waiting.filter(takeNext);
  }
  return chosen;
}

function findOverBudget(state: RowsOfMails): Set<string> {
  const { mails, rows, holdOf, inspected, triage } = state;
  if (countMails(mails) < 2) return new Set();
  // To inspect a text again cuts it at the same places.
  const inspectRequests = new Set(inspected.ever.map(([start]) => start)).size;
  const budget = verdictBudgetFor(countReceived(mails), inspectRequests / countReceived(triage.mails));
  const chosen = chooseInTurns(state, budget);

  // What is left of the mails' rows, then the hashes of the mails' own files, which stand in no mail.
  const mailIds = new Set(triage.mails.map(({ mail }) => mail.location.partId));
  const isOfMails = ({ locations }: Finding) =>
    locations.length > 0 && locations.every(({ mailId, partId }) => mailId || mailIds.has(partId));
  const left = rows.filter((row) => !chosen.has(row.key) && !holdOf(row) && isOfMails(row));
  return new Set(left.slice(budget - chosen.size).map(({ key }) => key));
}

const overBudgetByMails = new WeakMap<TriagedMail[], Set<string>>();

/** Whatever changes the rows makes a new list of mails, and so does narrowing a case to some of them. */
export function overBudget(state: RowsOfMails): ReadonlySet<string> {
  const keys = overBudgetByMails.get(state.mails) ?? findOverBudget(state);
  overBudgetByMails.set(state.mails, keys);
  return keys;
}

export const describeDeferred = ({ length }: Finding[]) =>
  `${inFigures(length)} not checked, to save requests: choose a mail and press Get verdicts to check the rest of it.`;
