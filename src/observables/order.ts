import type { Finding } from './findings.ts';
import { groupBy } from './groups.ts';
import type { HoldOf } from './holds.ts';
import { rankOfRole, rankOfVerdict } from './roles.ts';
import { VERDICTS, type VerdictReports, verdictOf } from './verdicts.ts';

/** By verdict, then by role, with our own names after the others; otherwise as they appear. */
export function worstFirst(rows: Finding[], verdicts: VerdictReports, holdOf: HoldOf): Finding[] {
  /** One digit for each thing that counts. */
  function rankOf(row: Finding): number {
    const verdict = verdictOf(verdicts, row.key);
    const isOurs = Number(holdOf(row) === 'ours');
    return (
      1000 * rankOfVerdict(verdict) + 100 * rankOfRole(row.role) + 10 * isOurs + VERDICTS.indexOf(verdict)
    );
  }
  return groupBy(rows, rankOf)
    .sort(([one], [other]) => (one && other ? rankOf(one) - rankOf(other) : 0))
    .flat();
}
