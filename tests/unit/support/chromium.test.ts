import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { findChromium } from '../../support/chromium.ts';

const CHROME = join('/opt', 'google-chrome');
const STUB = join('/bin', 'chromium-browser');
const APT = join('/bin', 'apt-get');
const DOWNLOAD = '/cache/chrome';
const DEBIAN = '/usr/bin/chromium';
const WHAT_TO_INSTALL = /apt-get install chromium.*playwright install.*CHROMIUM_PATH/s;

/** Runs nothing. Of its commands (download, sudo, update, install), those in `failing` fail. */
function machineWith({ files = [], broken = [], failing = [], isRoot = true, env = {} }) {
  const present = new Set(files);
  const machine = {
    env: { PATH: ['/bin', '/opt'].join(delimiter), ...env },
    isRoot,
    steps: [],
    commands: {},
    said: [],
    exists: (path) => present.has(path),
    downloadPath: () => DOWNLOAD,
    say: (text) => machine.said.push(text),
    run(words, env) {
      const aptStep = words.includes('update') ? 'update' : 'install';
      const otherStep = words[0] === 'sudo' ? 'sudo' : 'download';
      const step = words.includes('apt-get') ? aptStep : otherStep;
      machine.steps.push(step);
      machine.commands[step] = { line: words.join(' '), env };
      if (failing.includes(step)) return false;
      present.add({ download: DOWNLOAD, install: DEBIAN }[step]);
      return true;
    },
    start: (path) => (broken.includes(path) ? Promise.reject(new Error('no libnss3')) : Promise.resolve()),
  };
  return machine;
}

test.each([
  ['CHROMIUM_PATH first', { files: [CHROME, DOWNLOAD, APT], env: { CHROMIUM_PATH: '/own' } }, '/own', []],
  ['an installed browser before a download', { files: [CHROME, DOWNLOAD, APT] }, CHROME, []],
  ['the installed browser that starts', { files: [STUB, CHROME], broken: [STUB] }, CHROME, []],
  ['a download that is there', { files: [DOWNLOAD, APT] }, DOWNLOAD, []],
  ['a new download before Debian’s package', { files: [APT] }, DOWNLOAD, ['download']],
  [
    'Debian’s package when the download fails',
    { files: [APT], failing: ['download'] },
    DEBIAN,
    ['download', 'update', 'install'],
  ],
  [
    'Debian’s package when a new download does not start',
    { files: [APT], broken: [DOWNLOAD] },
    DEBIAN,
    ['download', 'update', 'install'],
  ],
  [
    'Debian’s package when an old download does not start, and the update fails',
    { files: [APT, DOWNLOAD], broken: [DOWNLOAD], failing: ['update'] },
    DEBIAN,
    ['update', 'install'],
  ],
])('it takes %s', async (_name, setUp, path, steps) => {
  const machine = machineWith(setUp);
  expect(await findChromium(machine)).toBe(path);
  expect(machine.steps).toEqual(steps);
  expect(machine.env.CHROMIUM_PATH).toBe(path);
});

test.each([
  ['there is no apt-get', { failing: ['download'] }, ['download']],
  [
    'sudo wants a password',
    { files: [APT], isRoot: false, failing: ['download', 'sudo'] },
    ['download', 'sudo'],
  ],
  [
    'the install fails',
    { files: [APT], failing: ['download', 'install'] },
    ['download', 'update', 'install'],
  ],
  ['no browser starts', { files: [APT], broken: [DOWNLOAD, DEBIAN] }, ['download', 'update', 'install']],
])('it says what to install when %s', async (_name, setUp, steps) => {
  const machine = machineWith(setUp);
  await expect(findChromium(machine)).rejects.toThrow(WHAT_TO_INSTALL);
  expect(machine.steps).toEqual(steps);
  expect(machine.env).not.toHaveProperty('CHROMIUM_PATH');
});

test.each([
  [true, /^env DEBIAN_FRONTEND=noninteractive apt-get /],
  [false, /^sudo -n env DEBIAN_FRONTEND=noninteractive apt-get /],
])('apt-get asks no question (root: %s)', async (isRoot, start) => {
  const machine = machineWith({ files: [APT], failing: ['download'], isRoot });
  expect(await findChromium(machine)).toBe(DEBIAN);
  expect(machine.commands.update.line).toMatch(start);
  expect(machine.commands.install.line).toMatch(start);
  expect(machine.commands.install.line).toContain('install -y --no-install-recommends chromium fonts-');
});

test.each([
  [{}, '5000'],
  [{ PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT: '60000' }, '60000'],
])('the download gives up on a silent network soon, unless told to wait: %o', async (env, wait) => {
  const machine = machineWith({ env });
  await findChromium(machine);
  expect(machine.commands.download.env).toEqual({ PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT: wait });
});

test('it says why it passed over a browser', async () => {
  const machine = machineWith({ files: [STUB, CHROME], broken: [STUB] });
  await findChromium(machine);
  expect(machine.said).toEqual([`${STUB} does not start: no libnss3`]);
});
