import type { Disposition, ModuleVerdict } from '../iroh/enrich.ts';
import { type Observable, observableKey } from '../iroh/inspect.ts';
import { type Assessment, STANDINGS } from './standing.ts';

/** A verdict made this instant may begin slightly in our future. */
const CLOCK_LEEWAY = 5 * 60_000;

export function validity({ validFrom = 0, validUntil = Infinity }: ModuleVerdict, now: number) {
  if (validUntil <= now) return 'expired';
  return validFrom > now + CLOCK_LEEWAY ? 'not yet valid' : 'current';
}

function worstCurrent(verdicts: ModuleVerdict[], now: number): Disposition | 'No verdict' {
  const current = verdicts.filter((verdict) => validity(verdict, now) === 'current');
  const rank = (verdict: ModuleVerdict) => STANDINGS.indexOf(verdict.disposition);
  return current.sort((a, b) => rank(a) - rank(b))[0]?.disposition ?? 'No verdict';
}

/** A module may answer about a name or hash in another case. */
const looseKey = ({ type, value }: Observable) =>
  observableKey({
    type,
    value: /^(domain|hostname|email|md5|sha\d+|ipv6|mac_address)$/.test(type) ? value.toLowerCase() : value,
  });

/** Gives each observable that was asked about its answers, by its key. `now` is on IROH's clock. */
export function assess(asked: Observable[], verdicts: ModuleVerdict[], failedModules: string[], now: number) {
  const answers = new Map<string, ModuleVerdict[]>(asked.map((observable) => [looseKey(observable), []]));
  for (const verdict of verdicts) answers.get(looseKey(verdict.observable))?.push(verdict);
  return asked.map((observable): [string, Assessment] => {
    const own = answers.get(looseKey(observable)) ?? [];
    return [
      observableKey(observable),
      { standing: worstCurrent(own, now), verdicts: own, failedModules, checkedAt: now },
    ];
  });
}
