import { isWeak, type Sign, WEIGHT } from './signs/rule.ts';

/** `none` says only that the signs do not add up. It never means safe. */
export type Assessment = 'likely' | 'possible' | 'none';

/** A rule counts once, with its strongest sign, so that a hundred links of one kind weigh no more than one. */
function totalWeight(signs: Sign[]): number {
  const byRule = new Map<string, number>();
  for (const { rule, weight } of signs) byRule.set(rule, Math.max(weight, byRule.get(rule) ?? 0));
  return [...byRule.values()].reduce((total, weight) => total + weight, 0);
}

/** Honest mail often has a weak sign, so it takes one more to reach likely with their help. */
export function assess(signs: Sign[]): Assessment {
  const total = totalWeight(signs);
  const withoutWeak = totalWeight(signs.filter((sign) => !isWeak(sign)));
  if (withoutWeak >= WEIGHT.decisive || total > WEIGHT.decisive) return 'likely';
  return total >= WEIGHT.strong ? 'possible' : 'none';
}
