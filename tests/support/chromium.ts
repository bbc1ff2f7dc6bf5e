import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const PACKAGES = ['chromium', 'fonts-dejavu-core'];
const PLAYWRIGHT = createRequire(import.meta.url).resolve('@playwright/test/cli');

/** Neither a test nor Chromium's own services can reach out: only loopback resolves, and no proxy resolves for them. */
export const LOOPBACK_ONLY = [
  '--host-resolver-rules=MAP plain.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
];

const thisMachine = {
  env: process.env,
  isRoot: process.getuid?.() === 0,
  exists: existsSync,
  downloadPath: () => chromium.executablePath(),
  say: console.error,
  /** Whether the command succeeded. Its output goes to stderr, since a reporter may need stdout. */
  run: ([command, ...args], env = {}) =>
    spawnSync(command, args, { stdio: ['ignore', 2, 2], env: { ...process.env, ...env } }).status === 0,
  start: async (executablePath) => (await chromium.launch({ executablePath, args: LOOPBACK_ONLY })).close(),
};

const onPath = ({ env }, names) =>
  (env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .flatMap((folder) => names.map((name) => join(folder, name)));

/** A download may lack system libraries, and Ubuntu leaves a chromium-browser that only says to install a snap. */
async function firstThatStarts(machine, paths) {
  for (const path of paths.filter(machine.exists)) {
    try {
      await machine.start(path);
      return path;
    } catch (error) {
      machine.say(`${path} does not start: ${error.message}`);
    }
  }
}

const installed = (machine) =>
  firstThatStarts(machine, [
    ...onPath(machine, NAMES),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...[machine.env.PROGRAMFILES, machine.env.LOCALAPPDATA]
      .filter(Boolean)
      .map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe')),
  ]);

function fromPlaywright(machine) {
  const path = machine.downloadPath();
  if (!machine.exists(path)) {
    machine.say('Found no Chrome or Chromium. Trying Playwright’s download.');
    // It tries five times, and by default waits 30 s each time on a network that drops packets.
    const PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT =
      machine.env.PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT ?? '5000';
    machine.run([process.execPath, PLAYWRIGHT, 'install', '--no-shell', '--no-remove', 'chromium'], {
      PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT,
    });
  }
  return firstThatStarts(machine, [path]);
}

function fromDebian(machine) {
  if (!onPath(machine, ['apt-get']).some(machine.exists)) return;
  const asRoot = machine.isRoot ? [] : ['sudo', '-n'];
  if (!machine.isRoot && !machine.run([...asRoot, 'true'])) return;
  machine.say(`Playwright gave no browser that starts. Installing with apt-get: ${PACKAGES.join(' ')}`);
  // sudo drops the environment, and a new machine may still be running its own apt.
  const apt = [
    ...asRoot,
    'env',
    'DEBIAN_FRONTEND=noninteractive',
    'apt-get',
    '-o',
    'DPkg::Lock::Timeout=120',
  ];
  // One broken source fails the update, yet the others may have the package.
  machine.run([...apt, 'update']);
  if (!machine.run([...apt, 'install', '-y', '--no-install-recommends', ...PACKAGES])) return;
  return firstThatStarts(machine, ['/usr/bin/chromium']);
}

const NONE = `The browser tests need Chrome or Chromium, and none could be found or installed. Do one of these:
  - Install Google Chrome or Chromium. On Debian: sudo apt-get install ${PACKAGES.join(' ')}
  - Run: npx playwright install --with-deps chromium
  - Set CHROMIUM_PATH to the browser's executable.`;

/** The answer is kept in the environment, which test workers inherit. */
export async function findChromium(machine = thisMachine) {
  const path =
    machine.env.CHROMIUM_PATH ||
    (await installed(machine)) ||
    (await fromPlaywright(machine)) ||
    (await fromDebian(machine));
  if (!path) throw new Error(NONE);
  machine.env.CHROMIUM_PATH = path;
  return path;
}
