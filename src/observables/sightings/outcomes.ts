/** What a module can say in a way that leaves no doubt, the most urgent first. */
export const OUTCOMES = [
  'executed',
  'quarantine failed',
  'allowed',
  'detected',
  'contained',
  'quarantined',
  'blocked',
] as const;

export type Outcome = (typeof OUTCOMES)[number];
