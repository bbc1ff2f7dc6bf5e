import { execSync } from 'node:child_process';
import { mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { OUTPUT } from './paths.ts';
import { copyProject, start } from './processes.ts';

export const emptyFolder = () => mkdtempSync(join(tmpdir(), 'iroh-lens-'));

export const run = (command, cwd) => execSync(command, { cwd, stdio: 'pipe', encoding: 'utf8' });

/** Packs a copy of the project, and installs the tarball in a new folder outside it. */
export function installTarball() {
  const home = emptyFolder();
  const project = copyProject(join(OUTPUT, 'results', basename(home)));
  writeFileSync(join(project, 'public/config.json'), '{"region":"us","clientId":"the-developer’s-own"}');
  writeFileSync(join(project, 'certs/localhost.key'), 'the developer’s own');
  run(`npm pack --pack-destination "${home}"`, project);
  const [tarball] = readdirSync(home);
  run(`npm install --offline --prefix . ./${tarball}`, home);
  return home;
}

/** The `iroh-lens` command that is installed in `home`, with its certificate there too. */
export function startCommand(home, ...args) {
  const env = { XDG_DATA_HOME: home, LOCALAPPDATA: home };
  return start(join(home, 'node_modules/iroh-lens/.package/iroh-lens.js'), args, { cwd: home, env });
}
