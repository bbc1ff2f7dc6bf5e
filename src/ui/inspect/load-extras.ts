import { loadCode } from '../shared/lazy.tsx';

let extras: Promise<typeof import('./extras.ts')> | undefined;

/** Callers share one import: separate ones settle in any order, which would shuffle the user's actions. */
export function loadExtras() {
  extras ??= loadCode(import('./extras.ts')).catch((error) => {
    extras = undefined;
    throw error;
  });
  return extras;
}
