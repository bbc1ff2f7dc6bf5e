import type { Disposition, ModuleProblem, ModuleVerdict } from '../iroh/enrich.ts';
import type { Observable } from '../iroh/inspect.ts';
import { groupBy } from './groups.ts';
import { keyOf } from './keys.ts';
import {
  type AnswerStatus,
  type Dated,
  type ModulesReply,
  mergeAnswers,
  modulesOf,
  modulesThatAnswered,
  statusOf,
} from './module-answers.ts';

/** Worst first, and Unknown last among the dispositions. The last two are no verdicts at all, and must never pass for Clean. */
export const VERDICTS = [
  'Malicious',
  'Suspicious',
  'Common',
  'Clean',
  'Unknown',
  'No verdict',
  'Not checked',
] as const;

export type Verdict = (typeof VERDICTS)[number];

/** IROH's reply to one request for verdicts. */
export interface VerdictsReply extends ModulesReply {
  values: Observable[];
  verdicts: ModuleVerdict[];
}

/** What the modules together say about one value. */
export interface VerdictReport extends AnswerStatus {
  verdict: Verdict;
  answers: Dated<ModuleVerdict>[];
  /** From modules that answered all the same. */
  warnings: ModuleProblem[];
}

/** By the value's key. */
export type VerdictReports = ReadonlyMap<string, VerdictReport>;

export const verdictOf = (reports: VerdictReports, key: string) => reports.get(key)?.verdict ?? 'Not checked';

export const isBad = (verdict: Verdict) => verdict === 'Malicious' || verdict === 'Suspicious';

export const isBenign = (verdict: Verdict) => verdict === 'Common' || verdict === 'Clean';

/** A verdict made this instant may begin slightly in our future. */
const CLOCK_LEEWAY = 5 * 60_000;

/** At the time when the module gave it. */
export function validity({ validFrom = 0, validUntil = Infinity, answeredAt }: Dated<ModuleVerdict>) {
  if (validUntil <= answeredAt) return 'expired';
  return validFrom > answeredAt + CLOCK_LEEWAY ? 'not yet valid' : 'current';
}

export const currentAnswers = (report?: Pick<VerdictReport, 'answers'>) =>
  report?.answers.filter((answer) => validity(answer) === 'current') ?? [];

function worstOf(answers: ModuleVerdict[]): Disposition | 'No verdict' {
  const rank = ({ disposition }: ModuleVerdict) => VERDICTS.indexOf(disposition);
  return answers.toSorted((a, b) => rank(a) - rank(b))[0]?.disposition ?? 'No verdict';
}

/** The new report of each value that a reply is about, by its key. */
export function mergeVerdicts(known: VerdictReports, reply: VerdictsReply): Map<string, VerdictReport> {
  const groups = groupBy(reply.verdicts, ({ observable }) => keyOf(observable));
  const byKey = new Map(groups.map((group) => [group[0] && keyOf(group[0].observable), group]));

  function reportOn(key: string): VerdictReport {
    const latest = byKey.get(key) ?? [];
    // A warning may stand for an answer that was not given, unless the module has answered for this value.
    const warnings = reply.problems.filter(
      ({ module, warning }) => warning && modulesOf(latest).includes(module),
    );
    const failures = reply.problems.filter((problem) => !warnings.includes(problem));
    const answered = modulesThatAnswered(reply, failures);
    const earlier = known.get(key)?.answers ?? [];
    const answers = mergeAnswers(earlier, latest, { answered, at: reply.at }, (one) => one.disposition);
    return { ...statusOf(reply, failures), verdict: worstOf(currentAnswers({ answers })), answers, warnings };
  }

  return new Map(reply.values.map(keyOf).map((key) => [key, reportOn(key)]));
}
