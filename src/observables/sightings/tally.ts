import type { Observable } from '../../iroh/inspect.ts';
import type { Sighting } from '../../iroh/observe.ts';
import { groupBy } from '../groups.ts';
import { isSensor, sensorName } from './assets.ts';
import type { Observed } from './observed.ts';
import { whatHappened } from './what-happened.ts';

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

/** A sighting, and the answer that it is part of. */
export interface SightingOfValue {
  sighting: Sighting;
  observed: Observed;
}

const sensorsOf = ({ targets }: Sighting) => targets.filter(isSensor).flatMap((one) => sensorName(one) ?? []);

export function tally(events: SightingOfValue[]): Tally[] {
  const keyOf = ({ sighting, observed: { observable } }: SightingOfValue) =>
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
