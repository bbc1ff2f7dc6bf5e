import type { Observable } from '../../iroh/inspect.ts';
import type { Observation, Sighting, Target } from '../../iroh/observe.ts';
import { groupBy } from '../groups.ts';
import { type AssetName, identify, isSensor, nameAsset, sensorName } from './assets.ts';
import { OUTCOMES, type Outcome, outcomeOf, whatHappened } from './outcomes.ts';

/** IROH's answer about one observable. */
export interface Observed extends Observation {
  observable: Observable;
  checkedAt: number;
}

/** By the observable's key. */
export type Observations = ReadonlyMap<string, Observed>;

/** One module's sightings of one observable. */
export interface Tally {
  observable: Observable;
  module: string;
  /** The firewalls that reported it. */
  sensors: string[];
  /** In the module's words. */
  happened: string[];
  /** Of documents. */
  count: number;
  /** There may be more. */
  capped: boolean;
  first?: number;
  last?: number;
  times: number[];
  /** That of the latest sighting that has one. */
  sourceUri?: string;
}

/** Something of ours on which observables were seen. */
export interface Asset extends AssetName {
  tallies: Tally[];
  outcomes: Outcome[];
  /** Every sighting says that it was stopped. */
  wasStopped: boolean;
}

interface Event {
  sighting: Sighting;
  observed: Observed;
}

const sensorsOf = ({ targets }: Sighting) => targets.filter(isSensor).flatMap((one) => sensorName(one) ?? []);

function tally(events: Event[]): Tally[] {
  const keyOf = ({ sighting, observed: { observable } }: Event) =>
    JSON.stringify([observable, sighting.module]);
  return groupBy(events, keyOf).flatMap((group) => {
    const sightings = [...new Set(group.map(({ sighting }) => sighting))].sort(
      (a, b) => (a.end ?? 0) - (b.end ?? 0),
    );
    const times = sightings
      .flatMap(({ start, end }) => [start ?? [], end ?? []].flat())
      .sort((a, b) => a - b);
    return group.slice(0, 1).map(({ sighting: { module }, observed }) => ({
      observable: observed.observable,
      module,
      sensors: [...new Set(sightings.flatMap(sensorsOf))],
      happened: whatHappened(sightings),
      count: sightings.length,
      capped: observed.cappedModules.includes(module),
      first: times[0],
      last: times.at(-1),
      times: [...new Set(times)],
      sourceUri: sightings.findLast(({ sourceUri }) => sourceUri)?.sourceUri,
    }));
  });
}

const NO_TARGET: Target = { type: '', observables: [] };

function reachedIn({ targets }: Sighting): Target[] {
  const reached = targets.filter((target) => !isSensor(target));
  return reached.length ? reached : [NO_TARGET];
}

const STOPPED = new Set<Outcome | undefined>(['contained', 'quarantined', 'blocked']);

function rankOf({ sighting }: Event): number {
  const outcome = outcomeOf(sighting);
  return outcome ? OUTCOMES.indexOf(outcome) : OUTCOMES.length;
}

/** Replies come in any order. */
const mostUrgentFirst = (a: Event, b: Event) =>
  rankOf(a) - rankOf(b) || (b.sighting.end ?? 0) - (a.sighting.end ?? 0);

function toAsset(events: (Event & { target: Target })[]): Asset {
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
export function summarizeSightings(observations: Iterable<Observed>) {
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

/** A module that only has more to give has not failed. */
export const failuresIn = (observed: Observed[]) =>
  observed.flatMap(({ problems }) => problems.filter(({ hasMore }) => !hasMore));
