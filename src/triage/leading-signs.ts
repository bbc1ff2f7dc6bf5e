import { isWeak, type Sign } from './signs/rule.ts';
import type { MailWithSigns } from './triage.ts';

/**
 * Returns at most `max` signs to show unfolded, strongest first. Each rule gets a place before any gets a second.
 * Weak signs get none, unless they alone make the assessment: an alarm must show its reasons.
 */
export function leadingSigns({ signs, assessment }: MailWithSigns, max: number): Sign[] {
  const strong = signs.filter((sign) => !isWeak(sign));
  const candidates = strong.length || assessment === 'none' ? strong : signs;
  const firstOfEachRule = new Map<string, Sign>();
  for (const sign of candidates) if (!firstOfEachRule.has(sign.rule)) firstOfEachRule.set(sign.rule, sign);
  const chosen = new Set([...new Set([...firstOfEachRule.values(), ...candidates])].slice(0, max));
  return signs.filter((sign) => chosen.has(sign));
}
