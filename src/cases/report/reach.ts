import { modulesOf } from '../../observables/module-answers.ts';
import type { SightingsSummary } from '../../observables/sightings/summary.ts';
import { describeOutcomes, describeReach } from '../../observables/sightings/words.ts';
import { isBad, verdictOf } from '../../observables/verdicts.ts';
import { counted, inFigures, listed } from '../../observables/words.ts';
import { type Quote, revealed } from '../../text/reveal.ts';
import type { CoveredCase } from '../coverage.ts';
import { present } from './gaps.ts';

/** The answer to "did it reach us?". The page and the summary both give it. */
export interface Reach extends SightingsSummary {
  /** False until the user has searched, or a request for reasons has brought sightings of ours. */
  wasSearched: boolean;
  headline: string;
  /** What follows the headline on its line. */
  detail: string;
  /** What was not checked. */
  gaps: string[];
  /** What failed, in short. The page gives the messages themselves. */
  failures: string[];
  /** Modules whose sightings are from before the latest reply, and the time of the oldest, on IROH's clock. */
  earlier?: { modules: string; answeredAt: number };
}

const NOT_PROOF =
  'That does not show that nothing reached us: each module looks back only so far, and sees only what it covers.';

/** Where no sighting is ours. Only a complete search may say that none was reported. */
function describeNone({ rows, coverage }: CoveredCase): Pick<Reach, 'headline' | 'detail'> {
  const { answered, partial, lacksAnswers } = coverage.sightings;
  const headline = 'The search is incomplete.';
  if (lacksAnswers || !answered.length) return { headline, detail: '' };
  if (partial.length)
    return { headline, detail: `No sightings reported by the modules that answered. ${NOT_PROOF}` };

  // A value with no verdict yet, or one that was not read, may be the one to look for.
  const wereAllKnown =
    coverage.input.isComplete && (coverage.verdicts.isComplete || answered.length === rows.length);
  const asked = counted(answered.length, 'value');
  if (!wereAllKnown || coverage.leftOut.length)
    return { headline: `No sightings reported for the ${asked} asked about.`, detail: NOT_PROOF };
  const scope = answered.length < rows.length ? `That is for ${asked} of ${inFigures(rows.length)}. ` : '';
  return { headline: 'No sightings reported in the organization.', detail: scope + NOT_PROOF };
}

function gapsOf({ coverage, verdicts, triage }: CoveredCase, quote: Quote): string[] {
  const { unchecked, notRefreshed, held } = coverage.sightings;
  const heldBad = held.filter(({ key }) => isBad(verdictOf(verdicts, key)));
  return present([
    unchecked.length > 0 && `Not checked yet: ${counted(unchecked.length, 'value')}.`,
    notRefreshed.length > 0 && `Not checked again yet: ${counted(notRefreshed.length, 'value')}.`,
    heldBad.length > 0 &&
      `Held back from the modules: ${counted(heldBad.length, 'malicious or suspicious value')}.`,
    triage.describeLeftOut?.(coverage.leftOut, quote),
  ]);
}

function failuresOf({ coverage: { sightings, unfinished } }: CoveredCase, quote: Quote): string[] {
  const { partial, failures } = sightings;
  return present([
    unfinished.sightings?.stop?.reason === 'failed' && 'A request for sightings failed.',
    partial.length > 0 &&
      `${listed(modulesOf(failures).map(quote))} failed for ${counted(partial.length, 'value')}.`,
  ]);
}

function earlierIn({ observations }: CoveredCase, quote: Quote): Reach['earlier'] {
  const kept = [...observations.values()].flatMap(({ sightings }) =>
    sightings.filter(({ isEarlier }) => isEarlier),
  );
  if (!kept.length) return undefined;
  const answeredAt = kept.reduce((oldest, sighting) => Math.min(oldest, sighting.answeredAt), Infinity);
  return { modules: listed(modulesOf(kept).map(quote)), answeredAt };
}

export function reachOf(state: CoveredCase, quote: Quote = revealed): Reach {
  const summary = state.summarizeSightings(state.observations.values());
  const { assets } = summary;
  const common = {
    ...summary,
    gaps: gapsOf(state, quote),
    failures: failuresOf(state, quote),
    earlier: earlierIn(state, quote),
  };
  if (assets.length)
    return {
      ...common,
      wasSearched: true,
      headline: describeReach(assets),
      detail: describeOutcomes(assets),
    };
  if (state.coverage.sightings.wasAsked) return { ...common, wasSearched: true, ...describeNone(state) };
  return { ...common, wasSearched: false, headline: 'Not checked yet.', detail: '', gaps: [] };
}
