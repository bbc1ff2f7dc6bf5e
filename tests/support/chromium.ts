import { execSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function installed() {
  const { PATH = '', PROGRAMFILES = '', LOCALAPPDATA = '' } = process.env;
  // Ubuntu leaves a chromium-browser that only says to install a snap.
  const onPath = PATH.split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .filter((path) => existsSync(path) && spawnSync(path, ['--version']).status === 0);
  return [
    ...onPath,
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...[PROGRAMFILES, LOCALAPPDATA].map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe')),
  ].find(existsSync);
}

async function fetched() {
  if (process.platform === 'linux' && process.arch === 'x64') {
    return (await import('@sparticuz/chromium')).default.executablePath();
  }
  if (!existsSync(chromium.executablePath()))
    execSync('npx playwright install chromium', { stdio: 'inherit' });
  return chromium.executablePath();
}

/** The answer is kept in the environment, which test workers inherit. */
export async function findChromium() {
  process.env.CHROMIUM_PATH ||= installed() ?? (await fetched());
  return process.env.CHROMIUM_PATH;
}
