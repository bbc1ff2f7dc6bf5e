import type { Observable } from '../../iroh/inspect.ts';
import type { Observation } from '../../iroh/observe.ts';

/** IROH's answer about one observable. */
export interface Observed extends Observation {
  observable: Observable;
  checkedAt: number;
}

/** By the observable's key. */
export type Observations = ReadonlyMap<string, Observed>;

/** A module that only has more to give has not failed. */
export const failuresIn = (observed: Observed[]) =>
  observed.flatMap(({ problems }) => problems.filter(({ hasMore }) => !hasMore));
