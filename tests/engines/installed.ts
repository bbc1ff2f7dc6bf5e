import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const onPath = (...names) =>
  names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

export const FIREFOX = process.env.FIREFOX_PATH ?? onPath('firefox-esr', 'firefox');
export const WEBKIT_DRIVER = onPath('WebKitWebDriver');
export const XVFB = onPath('Xvfb');

export function checkEngines() {
  const programs = { 'firefox-esr': FIREFOX, 'webkit2gtk-driver': WEBKIT_DRIVER, xvfb: XVFB };
  const missing = Object.keys(programs).filter((name) => !programs[name]);
  if (!missing.length) return;
  console.error(`Some programs are missing. On Debian: sudo apt-get install ${missing.join(' ')}`);
  process.exit(1);
}
