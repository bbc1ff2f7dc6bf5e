import { covers } from '../iroh/scopes.ts';
import type { Run } from './active-case.ts';

export type Step = 'Get verdicts' | 'Find sightings' | 'Copy summary';

export const mayEnrich = (scopes: string[], api: 'deliberate' | 'observe' | 'refer') =>
  covers(scopes, `enrich/observables/${api}:read`);

/** Is it bad, did it reach us, what goes in the ticket. None once the input has changed, which is to be inspected first. */
export function nextStep(
  { view, assessments, observations, changes }: Run,
  scopes: string[],
): Step | undefined {
  if (changes.value) return undefined;
  const lacksVerdicts = !assessments.value.size && view.withheld.value.length < view.ranked.value.length;
  if (lacksVerdicts && mayEnrich(scopes, 'deliberate')) return 'Get verdicts';
  const lacksSightings = !observations.value.size && view.forSightings.value.length > 0;
  return lacksSightings && mayEnrich(scopes, 'observe') ? 'Find sightings' : 'Copy summary';
}

// Each of these gives the words to show if there is nothing to ask about.

export function askForVerdicts({ view, getVerdicts }: Run): string | undefined {
  const rows = view.forVerdicts.value;
  if (!rows.length) return 'These rows are all held back from the modules. Select those to ask about.';
  getVerdicts(rows);
}

export function askForSightings({ view, assessments, findSightings }: Run): string | undefined {
  const rows = view.forSightings.value;
  if (!rows.length) {
    const first = assessments.value.size ? 'Select' : 'Get verdicts first, or select';
    return `Nothing stands out to look for. ${first} the rows that you want sightings of.`;
  }
  findSightings(rows);
}
