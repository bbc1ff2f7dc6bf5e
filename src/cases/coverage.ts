// What should have been read or asked, less what was. Whatever tells the user that something is missing, or
// that nothing is, reads it from here.

import type { Range } from '../iroh/batches.ts';
import type { ModuleProblem } from '../iroh/enrich.ts';
import type { Finding } from '../observables/findings.ts';
import type { AnswerStatus } from '../observables/module-answers.ts';
import { isLeftOut, needsSightings } from '../observables/roles.ts';
import { verdictOf } from '../observables/verdicts.ts';
import { MODULE_QUESTIONS, type Question, type Stop } from './case.ts';
import type { Unread } from './input.ts';
import type { CaseState, Plan } from './reducer.ts';

/** A plan that is not carried out yet. */
export interface Unfinished {
  /** How much of it is, from 0 to 1. */
  share: number;
  /** Absent while requests are under way, and after a reload that ended them. */
  stop?: Stop;
}

export interface InputCoverage {
  unread: Unread[];
  /** The share of the text that IROH has never inspected, from 0 to 1. */
  uninspected: number;
  /** The pieces that the latest Inspect has yet to send. */
  pending: Range[];
  isComplete: boolean;
}

export interface ValueCoverage {
  /** The user has asked this question, or every value that is due has an answer all the same. */
  wasAsked: boolean;
  answered: Finding[];
  /** Should be asked about, or planned, and with no answer at all. */
  unchecked: Finding[];
  /** Answered, and planned again with no reply since. */
  notRefreshed: Finding[];
  /** Answered, but a module failed. */
  partial: Finding[];
  /** Would be asked about, but held back from the modules. They do not make it incomplete. */
  held: Finding[];
  /** Would be asked about, but over the budget that several mails have. They make it incomplete. */
  deferred: Finding[];
  failures: ModuleProblem[];
  /** Some value has no new answer from any module. One module that fails beside others does not count. */
  lacksAnswers: boolean;
  isComplete: boolean;
}

export interface Coverage {
  input: InputCoverage;
  verdicts: ValueCoverage;
  sightings: ValueCoverage;
  /** On shared hosts, and not searched for: a bad host itself, and links beyond a mail's limit. */
  leftOut: Finding[];
  unfinished: Partial<Record<Question, Unfinished>>;
}

/** A case, as everything that reports on it takes it. */
export interface CoveredCase extends CaseState {
  coverage: Coverage;
}

function rangesBetween(covered: Range[], length: number): Range[] {
  const left: Range[] = [];
  let position = 0;
  for (const [start, end] of [...covered.toSorted(([a], [b]) => a - b), [length, length] as Range]) {
    if (start > position) left.push([position, start]);
    position = Math.max(position, end);
  }
  return left;
}

const shareOf = (ranges: Range[], length: number) =>
  length ? ranges.reduce((sum, [start, end]) => sum + end - start, 0) / length : 0;

function coverInput({ input: { corpus, unread }, inspected }: CaseState): InputCoverage {
  const { length } = corpus.text;
  const uninspected = shareOf(rangesBetween(inspected.ever, length), length);
  const pending = rangesBetween(inspected.sincePlan, length);
  return { unread, uninspected, pending, isComplete: !unread.length && !uninspected };
}

function coverValues(
  { rows, holdOf }: CaseState,
  answers: ReadonlyMap<string, AnswerStatus>,
  plan: Plan | undefined,
  isDue: (row: Finding) => boolean,
  overBudget?: ReadonlySet<string>,
): ValueCoverage {
  const answered: Finding[] = [];
  const unchecked: Finding[] = [];
  const held: Finding[] = [];
  const deferred: Finding[] = [];
  const isPending = ({ key }: Finding) => !!plan?.pending.has(key);
  for (const row of rows) {
    if (answers.has(row.key)) answered.push(row);
    else if (isPending(row)) unchecked.push(row);
    else if (overBudget?.has(row.key)) deferred.push(row);
    else if (isDue(row)) (holdOf(row) ? held : unchecked).push(row);
  }
  const failuresOf = ({ key }: Finding) => answers.get(key)?.failures ?? [];
  const partial = answered.filter((row) => failuresOf(row).length);
  const notRefreshed = answered.filter(isPending);
  const lacksAnswers =
    unchecked.length > 0 || notRefreshed.length > 0 || partial.some(({ key }) => answers.get(key)?.allFailed);
  return {
    wasAsked: !!plan || (!unchecked.length && answered.some(isDue)),
    answered,
    unchecked,
    notRefreshed,
    partial,
    held,
    deferred,
    failures: partial.flatMap(failuresOf),
    lacksAnswers,
    isComplete: !lacksAnswers && !partial.length && !deferred.length,
  };
}

export function coverageOf(state: CaseState): Coverage {
  const { verdicts, observations, plans, stops } = state;
  const input = coverInput(state);
  const unfinished: Coverage['unfinished'] = {};
  if (input.pending.length) {
    unfinished.inspect = {
      share: 1 - shareOf(input.pending, state.input.corpus.text.length),
      stop: stops.inspect,
    };
  }
  for (const question of MODULE_QUESTIONS) {
    const plan = plans[question];
    if (plan?.pending.size)
      unfinished[question] = { share: (plan.total - plan.pending.size) / plan.total, stop: stops[question] };
  }
  return {
    input,
    verdicts: coverValues(state, verdicts, plans.verdicts, () => true, state.triage.overBudget?.(state)),
    sightings: coverValues(state, observations, plans.sightings, (row) =>
      needsSightings(row, verdictOf(verdicts, row.key)),
    ),
    leftOut: state.rows.filter(
      (row) =>
        row.shared &&
        isLeftOut(row, verdictOf(verdicts, row.key)) &&
        !observations.has(row.key) &&
        !plans.sightings?.pending.has(row.key),
    ),
    unfinished,
  };
}

/** What Get verdicts takes of these rows when the user has chosen none: all that are not held back or over the budget. */
export function dueForVerdicts(state: CaseState, rows = state.rows): Finding[] {
  const overBudget = state.triage.overBudget?.(state);
  return rows.filter((row) => !state.holdOf(row) && !overBudget?.has(row.key));
}

export const withCoverage = (state: CaseState): CoveredCase => ({ ...state, coverage: coverageOf(state) });
