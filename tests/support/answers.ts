import { toCsv } from '../../src/observables/export/csv.ts';
import { keyOf } from '../../src/observables/keys.ts';
import { summarizeSightings } from '../../src/observables/sightings/summary.ts';

export const rowOf = (observable) => ({ key: keyOf(observable), locations: [], ...observable });

export const csvOf = (observables, answers) =>
  toCsv(observables.map(rowOf), {
    verdicts: new Map(),
    observations: new Map(),
    summarizeSightings,
    ...answers,
  });
