// A case as it would be with only some of its mails. Every report takes it as it takes the whole.

import type { Range } from '../iroh/batches.ts';
import type { Finding } from '../observables/findings.ts';
import { groupBy } from '../observables/groups.ts';
import { createLocator } from '../observables/locate.ts';
import { rangeAt } from '../text/corpus.ts';
import { atOnce, mapInSteps, type Work } from '../text/slices.ts';
import { signsOfCopies } from '../triage/campaign/signs.ts';
import { withoutWrappers } from '../triage/ranking.ts';
import { highest } from '../triage/rows.ts';
import type { Triage, TriagedMail } from '../triage/triage.ts';
import { MODULE_QUESTIONS } from './case.ts';
import { type Coverage, type CoveredCase, coverageOf } from './coverage.ts';
import { type MailScope, overlapOf, type Stretch, scopeOf } from './narrow-input.ts';
import type { CaseState } from './reducer.ts';

/** Gives the function that finds a row again in the chosen mails, if it first appears in another. */
function createRelocator({ input: { corpus }, contains, stretches }: MailScope) {
  const groups = groupBy(stretches, ({ location }) => location.partId);
  const byPart = new Map(groups.map((same) => [same[0]?.location.partId, same]));
  const locators = new Map<Stretch, (value: string) => number[]>();
  return (row: Finding): Finding => {
    const first = rangeAt(corpus.spans, row.offset);
    if (!row.located || (first && contains(first.location))) return row;
    const own = row.locations.flatMap(({ partId }) => byPart.get(partId) ?? []);
    for (const stretch of own.sort((one, other) => one.start - other.start)) {
      const locate =
        locators.get(stretch) ?? atOnce(createLocator(corpus.text.slice(stretch.start, stretch.end)));
      locators.set(stretch, locate);
      const [offset] = locate(row.value);
      if (offset !== undefined) return { ...row, offset: stretch.start + offset };
    }
    return { ...row, located: false };
  };
}

/** Each with the highest role that it has in these mails, and the location that gives it that role first. */
function* rowsIn(scope: MailScope, mails: TriagedMail[], all: Finding[]): Work<Finding[]> {
  const inMails = highest(mails.flatMap(({ rows }) => rows));
  yield;
  const relocate = createRelocator(scope);
  const hashes = new Set(scope.input.corpus.hashes.map(({ sha256 }) => sha256));
  const isOwn = ({ key, type, value }: Finding) =>
    inMails.has(key) || (type === 'sha256' && hashes.has(value.toLowerCase()));
  const rows = yield* mapInSteps(all.filter(isOwn), (row) => {
    const inMail = inMails.get(row.key);
    const first = inMail?.locations ?? [];
    const others = row.locations.filter((one) => scope.contains(one) && one.partId !== first[0]?.partId);
    return relocate({ ...(inMail ?? { ...row, role: undefined }), locations: [...first, ...others] });
  });
  return rows.sort((one, other) => one.offset - other.offset);
}

function onlyOf<Item>(rows: Finding[], byKey: ReadonlyMap<string, Item>): Map<string, Item> {
  const own = new Map<string, Item>();
  for (const { key } of rows) {
    const item = byKey.get(key);
    if (item) own.set(key, item);
  }
  return own;
}

/** A question that was asked only about other mails was not asked about these. */
function plansFor(state: CaseState): Pick<CaseState, 'plans' | 'stops'> {
  const plans: CaseState['plans'] = {};
  const stops: CaseState['stops'] = { inspect: state.stops.inspect };
  for (const question of MODULE_QUESTIONS) {
    const plan = state.plans[question];
    if (!plan) continue;
    const answers = question === 'verdicts' ? state.verdicts : state.observations;
    const pending = onlyOf(state.rows, plan.pending);
    const total = new Set([...pending.keys(), ...answers.keys()]).size;
    if (!total) continue;
    plans[question] = { total, pending };
    stops[question] = state.stops[question];
  }
  return { plans, stops };
}

/** Pieces can overlap, once the text has been inspected twice. */
function withoutOverlaps(ranges: Range[]): Range[] {
  let covered = 0;
  return ranges
    .toSorted(([one], [other]) => one - other)
    .map(([start, end]): Range => {
      const from = Math.max(start, covered);
      covered = Math.max(end, covered);
      return [from, covered];
    });
}

/** Only the text of these mails counts as inspected or not. */
function coverageIn(scope: MailScope, narrowed: CaseState, whole: Coverage): Coverage {
  const length = overlapOf(scope, [0, Infinity]);
  const shareIn = (ranges: Range[]) =>
    length ? ranges.reduce((sum, range) => sum + overlapOf(scope, range), 0) / length : 1;
  const { unread } = narrowed.input;
  const uninspected = whole.input.uninspected && 1 - shareIn(withoutOverlaps(narrowed.inspected.ever));
  const pending = whole.input.pending.filter((range) => overlapOf(scope, range));
  const coverage = coverageOf(narrowed);
  const { inspect: _, ...unfinished } = coverage.unfinished;
  const inspect = pending.length
    ? { inspect: { ...whole.unfinished.inspect, share: 1 - shareIn(pending) } }
    : {};
  return {
    ...coverage,
    input: { unread, uninspected, pending, isComplete: !unread.length && !uninspected },
    unfinished: { ...inspect, ...unfinished },
  };
}

/** Several chosen mails are copies, whose signs are said once. `triage.mails` stays that of the whole case. */
const forCopies = (triage: Triage): Triage => ({
  ...triage,
  answer(checked, quote) {
    const answer = triage.answer(checked, quote);
    const mails = withoutWrappers(triage.rank(checked));
    return answer && mails.length > 1 ? { ...answer, ...signsOfCopies(mails, quote) } : answer;
  },
});

export type Narrowing = (state: CoveredCase) => Work<CoveredCase>;

/** Gives `narrowTo` for every state of one case. What no reply has changed keeps its identity. */
export function createNarrowing(mailIds: string[]): Narrowing {
  let knownScope: MailScope | undefined;
  let triage: Triage | undefined;
  let table: (Pick<CaseState, 'rows' | 'mails'> & { from: Finding[] }) | undefined;

  return function* (state) {
    knownScope ??= scopeOf(state, mailIds);
    const scope = knownScope;
    triage ??= forCopies(state.triage);
    yield;
    if (table?.from !== state.rows) {
      const mails = state.mails.filter(({ mail }) => scope.mails.has(mail));
      table = { from: state.rows, mails, rows: yield* rowsIn(scope, mails, state.rows) };
    }
    const { rows, mails } = table;
    const ever = state.inspected.ever.filter((range) => overlapOf(scope, range));
    const withAnswers: CaseState = {
      ...state,
      input: scope.input,
      triage,
      rows,
      mails,
      verdicts: onlyOf(rows, state.verdicts),
      observations: onlyOf(rows, state.observations),
      inspected: { ...state.inspected, ever },
    };
    const narrowed = { ...withAnswers, ...plansFor(withAnswers) };
    yield* triage.preparing?.(narrowed) ?? [];
    return { ...narrowed, coverage: coverageIn(scope, narrowed, state.coverage) };
  };
}

/** An id is a mail's `location.partId`. Our wrappers around the mails come with them. */
export const narrowTo = (state: CoveredCase, mailIds: string[]) => atOnce(createNarrowing(mailIds)(state));
