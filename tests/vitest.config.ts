import { defineConfig } from 'vitest/config';
import { ALIASES } from '../src/local/aliases.ts';

export default defineConfig({
  resolve: { alias: ALIASES },
  test: {
    dir: `${import.meta.dirname}/unit`,
    testTimeout: 60_000,
    setupFiles: [`${import.meta.dirname}/support/seed.ts`],
  },
});
