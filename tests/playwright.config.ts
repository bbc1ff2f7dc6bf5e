import { defineConfig } from '@playwright/test';
import { findChromium } from './support/chromium.ts';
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
    launchOptions: {
      executablePath: await findChromium(),
      // No name resolves but to loopback, so a test cannot reach out by mistake.
      args: [
        '--host-resolver-rules=MAP plain.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
      ],
    },
  },
});
