import type { Disposition, ModuleProblem, ModuleVerdict } from '../iroh/enrich.ts';
import { type Observable, observableKey } from '../iroh/inspect.ts';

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

/** What the modules together say about one observable. */
export interface Assessment {
  verdict: Verdict;
  answers: ModuleVerdict[];
  /** Modules that gave no answer, and might have given a worse one. */
  failures: ModuleProblem[];
  /** On IROH's clock. */
  checkedAt: number;
}

export type Assessments = ReadonlyMap<string, Assessment>;

export const verdictOf = (assessments: Assessments, key: string) =>
  assessments.get(key)?.verdict ?? 'Not checked';

export const isBad = (verdict: Verdict) => verdict === 'Malicious' || verdict === 'Suspicious';

export const isPartial = (assessment?: Assessment) => !!assessment?.failures.length;

export const modulesOf = (entries: { module: string }[]) => [...new Set(entries.map(({ module }) => module))];

/** A verdict made this instant may begin slightly in our future. */
const CLOCK_LEEWAY = 5 * 60_000;

export function validity({ validFrom = 0, validUntil = Infinity }: ModuleVerdict, now: number) {
  if (validUntil <= now) return 'expired';
  return validFrom > now + CLOCK_LEEWAY ? 'not yet valid' : 'current';
}

export const currentAnswers = ({ answers, checkedAt }: Pick<Assessment, 'answers' | 'checkedAt'>) =>
  answers.filter((answer) => validity(answer, checkedAt) === 'current');

function worstOf(answers: ModuleVerdict[]): Disposition | 'No verdict' {
  const rank = ({ disposition }: ModuleVerdict) => VERDICTS.indexOf(disposition);
  return answers.toSorted((a, b) => rank(a) - rank(b))[0]?.disposition ?? 'No verdict';
}

/** A module may answer about a name or hash in another case. */
const looseKey = ({ type, value }: Observable) =>
  observableKey({
    type,
    value: /^(domain|hostname|email|md5|sha\d+|ipv6|mac_address)$/.test(type) ? value.toLowerCase() : value,
  });

/** Gives each observable that was asked about its answers, by its key. */
export function assess(
  asked: Observable[],
  verdicts: ModuleVerdict[],
  problems: ModuleProblem[],
  checkedAt: number,
) {
  const byKey = new Map<string, ModuleVerdict[]>(asked.map((observable) => [looseKey(observable), []]));
  for (const verdict of verdicts) byKey.get(looseKey(verdict.observable))?.push(verdict);
  return asked.map((observable): [string, Assessment] => {
    const answers = byKey.get(looseKey(observable)) ?? [];
    // A warning may stand for an answer that was not given, unless the module has answered for this value.
    const failures = problems.filter(
      ({ module, warning }) => !warning || !modulesOf(answers).includes(module),
    );
    const verdict = worstOf(currentAnswers({ answers, checkedAt }));
    return [observableKey(observable), { verdict, answers, failures, checkedAt }];
  });
}
