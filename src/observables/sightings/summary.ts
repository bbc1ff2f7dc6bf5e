import type { Sighting, Target } from '../../iroh/observe.ts';
import { groupBy } from '../groups.ts';
import { type AssetName, identify, isSensor, nameAsset } from './assets.ts';
import type { Observed } from './observed.ts';
import { OUTCOMES, type Outcome } from './outcomes.ts';
import { type SightingOfValue, type Tally, tally } from './tally.ts';
import { outcomeOf } from './what-happened.ts';

/** Something of ours on which observables were seen. */
export interface Asset extends AssetName {
  tallies: Tally[];
  outcomes: Outcome[];
  /** Every sighting says that it was stopped. */
  wasStopped: boolean;
}

export interface SightingsSummary {
  assets: Asset[];
  outside: Pick<Tally, 'module' | 'count' | 'capped'>[];
}

export type SummarizeSightings = typeof summarizeSightings;

const NO_TARGET: Target = { type: '', observables: [] };

function reachedIn({ targets }: Sighting): Target[] {
  const reached = targets.filter((target) => !isSensor(target));
  return reached.length ? reached : [NO_TARGET];
}

const STOPPED = new Set<Outcome | undefined>(['contained', 'quarantined', 'blocked']);

function rankOf({ sighting }: SightingOfValue): number {
  const outcome = outcomeOf(sighting);
  return outcome ? OUTCOMES.indexOf(outcome) : OUTCOMES.length;
}

/** Replies come in any order. */
const mostUrgentFirst = (a: SightingOfValue, b: SightingOfValue) =>
  rankOf(a) - rankOf(b) || (b.sighting.end ?? 0) - (a.sighting.end ?? 0);

function toAsset(events: (SightingOfValue & { target: Target })[]): Asset {
  const outcomes = events.map(({ sighting }) => outcomeOf(sighting));
  return {
    ...nameAsset(events.map(({ target }) => target)),
    tallies: tally(events.toSorted(mostUrgentFirst)),
    outcomes: OUTCOMES.filter((outcome) => outcomes.includes(outcome)),
    wasStopped: outcomes.every((outcome) => STOPPED.has(outcome)),
  };
}

const lastSeen = ({ tallies }: Asset) => tallies.reduce((latest, { last = 0 }) => Math.max(latest, last), 0);

function urgencyOf({ outcomes, wasStopped }: Asset): number {
  if (outcomes.includes('executed')) return 3;
  if (outcomes.includes('allowed') || outcomes.includes('quarantine failed')) return 2;
  return wasStopped ? 0 : 1;
}

/** Ours by machine and account, the most urgent and then the latest first, and those outside as counts by module. */
export function summarizeSightings(observations: Iterable<Observed>): SightingsSummary {
  const events = [...observations].flatMap((observed) =>
    observed.sightings.map((sighting) => ({ sighting, observed })),
  );
  const inside = events
    .filter(({ sighting }) => sighting.internal)
    .flatMap((event) => reachedIn(event.sighting).map((target) => ({ ...event, target })));
  const assetOf = identify(inside.map(({ target }) => target));
  const assets = groupBy(inside, ({ target }) => assetOf(target))
    .map(toAsset)
    .sort((a, b) => urgencyOf(b) - urgencyOf(a) || lastSeen(b) - lastSeen(a));
  const elsewhere = tally(events.filter(({ sighting }) => !sighting.internal));
  const outside = groupBy(elsewhere, ({ module }) => module).map((tallies) => ({
    module: tallies[0]?.module ?? '',
    count: tallies.reduce((sum, { count }) => sum + count, 0),
    capped: tallies.some(({ capped }) => capped),
  }));
  return { assets, outside };
}
