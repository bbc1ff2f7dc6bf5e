import type { Result } from './mail-facts.ts';

export const disownsFrom = ({ method, outcome }: Result) =>
  outcome === 'fail' && (method === 'dmarc' || method === 'compauth');

export function vouchesForFrom({ method, outcome, domain, differs, heloOnly }: Result): boolean {
  if (outcome !== 'pass' || differs || heloOnly) return false;
  // DMARC is about From even where it names no domain.
  return !!domain || method === 'dmarc';
}
