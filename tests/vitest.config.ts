import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    dir: `${import.meta.dirname}/unit`,
    testTimeout: 60_000,
    setupFiles: [`${import.meta.dirname}/support/seed.ts`],
  },
});
