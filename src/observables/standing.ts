import type { ModuleVerdict } from '../iroh/enrich.ts';

/** Worst first. The last two are no verdicts at all, and must never pass for Clean. */
export const STANDINGS = [
  'Malicious',
  'Suspicious',
  'Unknown',
  'Common',
  'Clean',
  'No verdict',
  'Not checked',
] as const;

export type Standing = (typeof STANDINGS)[number];

export interface Assessment {
  standing: Standing;
  verdicts: ModuleVerdict[];
  /** Modules that gave no answer, and might have given a worse one. */
  failedModules: string[];
  checkedAt: number;
}

export type Assessments = ReadonlyMap<string, Assessment>;

export const standingOf = (assessments: Assessments, key: string) =>
  assessments.get(key)?.standing ?? 'Not checked';
