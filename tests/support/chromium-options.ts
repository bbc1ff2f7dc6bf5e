import { chromium } from '@playwright/test';
import { findChromium, LOOPBACK_ONLY } from './chromium.ts';

/** For each test's window, a full Chromium would load its address bar's pages and start a process in reserve. */
const UNUSED_FEATURES = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'SpareRendererForSitePerProcess'];

/** Chromium heeds only the last such flag, so ours has to repeat what Playwright turns off. */
async function disableFeaturesFlag(executablePath) {
  const server = await chromium.launchServer({ executablePath, args: LOOPBACK_ONLY, host: '127.0.0.1' });
  const { spawnargs } = server.process();
  await server.close();
  return [spawnargs.findLast((flag) => flag.startsWith('--disable-features=')), ...UNUSED_FEATURES].join();
}

export async function chromiumOptions() {
  const executablePath = await findChromium();
  // Test workers inherit the environment, and so need not ask again.
  process.env.IROH_LENS_CHROMIUM_FLAG ||= await disableFeaturesFlag(executablePath);
  return { executablePath, args: [...LOOPBACK_ONLY, process.env.IROH_LENS_CHROMIUM_FLAG] };
}
