import { defineConfig } from '@playwright/test';
import { OUTPUT } from '../support/paths.ts';
import { checkEngines } from './installed.ts';

checkEngines();

/** Only Playwright's runner is used here: its own Firefox and WebKit are patched builds, and are not installed. */
export default defineConfig({
  testDir: '.',
  outputDir: `${OUTPUT}/engines`,
  globalSetup: `${import.meta.dirname}/../support/build.ts`,
  forbidOnly: !!process.env.CI,
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
});
