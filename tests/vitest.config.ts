import { defineConfig } from 'vitest/config';
import { ALIASES } from '../src/local/aliases.ts';

export default defineConfig({
  resolve: { alias: ALIASES },
  test: {
    dir: `${import.meta.dirname}/unit`,
    // By default Vitest leaves a core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 60_000,
    setupFiles: [`${import.meta.dirname}/support/seed.ts`],
  },
});
