import { clipped } from '../../iroh/module-words.ts';
import type { Sighting } from '../../iroh/observe.ts';
import { groupBy } from '../groups.ts';
import { OUTCOMES, type Outcome } from './outcomes.ts';

/** Secure Endpoint has no `resolution`, and begins its description with these. */
const OPENINGS: [RegExp, Outcome][] = [
  [/^executed by\b/i, 'executed'],
  [/^quarantine fail/i, 'quarantine failed'],
  [/^threat quarantined\b/i, 'quarantined'],
];

const MAX_TEXTS = 5;

/** Nothing for other words: they are shown, and never interpreted. */
export function outcomeOf({ resolution = '', description = '' }: Sighting): Outcome | undefined {
  if (resolution) return OUTCOMES.find((outcome) => outcome === resolution.toLowerCase());
  return OPENINGS.find(([opening]) => opening.test(description))?.[1];
}

function wordsOf({ resolution, title, description }: Sighting): string {
  const told = [...new Set([clipped(title), description])].filter(Boolean).join(' – ');
  return [resolution, told].filter(Boolean).join(': ');
}

/** What the module says happened, in its own words. A hundred variants of one event must not crowd out another. */
export function whatHappened(sightings: Sighting[]): string[] {
  const texts = [...new Set(sightings.map(wordsOf))].filter(Boolean);
  if (texts.length <= MAX_TEXTS) return texts;
  const withOutcomeFirst = sightings.toSorted((a, b) => Number(!outcomeOf(a)) - Number(!outcomeOf(b)));
  const kindOf = (sighting: Sighting) => outcomeOf(sighting) ?? wordsOf(sighting).split(' ', 2).join();
  const kinds = groupBy(withOutcomeFirst.filter(wordsOf), kindOf);
  const shown = kinds.slice(0, OUTCOMES.length).flatMap((kind) => kind.slice(0, 1).map(wordsOf));
  const more = texts.length - shown.length;
  return more > 0 ? [...shown, `and ${more} more`] : shown;
}
