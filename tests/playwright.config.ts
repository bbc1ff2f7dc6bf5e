import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './support/chromium-options.ts';
import { OUTPUT } from './support/paths.ts';

export default defineConfig({
  testDir: 'browser',
  outputDir: `${OUTPUT}/results`,
  globalSetup: `${import.meta.dirname}/support/build.ts`,
  fullyParallel: true,
  forbidOnly: !!process.env.CI,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    ignoreHTTPSErrors: true,
    permissions: ['clipboard-read', 'clipboard-write'],
    launchOptions: await chromiumOptions(),
  },
});
