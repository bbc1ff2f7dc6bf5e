import { mayEnrich } from '../iroh/scopes.ts';
import type { ActiveCase } from './active-case.ts';

export type Step = 'Get verdicts' | 'Find sightings' | 'Copy summary';

/**
 * The step to highlight: is it bad, did it reach us, what goes in the ticket. Values that were never checked come
 * before those to ask about again. Nothing while some of the text is still to be inspected.
 */
export function nextStep({ state }: ActiveCase, scopes: string[]): Step | undefined {
  const { input, verdicts, sightings } = state.value.coverage;
  if (input.uninspected) return undefined;
  const steps = [
    { step: 'Get verdicts', coverage: verdicts, isAllowed: mayEnrich(scopes, 'deliberate') },
    { step: 'Find sightings', coverage: sightings, isAllowed: mayEnrich(scopes, 'observe') },
  ] as const;
  const open = steps.filter(({ coverage, isAllowed }) => isAllowed && coverage.lacksAnswers);
  return (open.find(({ coverage }) => coverage.unchecked.length) ?? open[0])?.step ?? 'Copy summary';
}

// Each of these gives the words to show if there is nothing to ask about.

export function askForVerdicts({ view, ask }: ActiveCase): string | undefined {
  const rows = view.forVerdicts.value;
  if (!view.chosen.value.length) return 'No row matches the filters, so there is nothing to ask about.';
  if (!rows.length) return 'These rows are all held back from the modules. Select those to ask about.';
  ask('verdicts', rows);
}

export function askForSightings({ view, state, ask }: ActiveCase): string | undefined {
  const rows = view.forSightings.value;
  if (!rows.length) {
    const first = state.value.verdicts.size ? 'Select' : 'Get verdicts first, or select';
    return `Nothing stands out to look for. ${first} the rows that you want sightings of.`;
  }
  ask('sightings', rows);
}
