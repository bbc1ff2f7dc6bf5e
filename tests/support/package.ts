import { execSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { OUTPUT, TARBALL } from './paths.ts';
import { copyProject, start } from './processes.ts';

export const emptyFolder = () => mkdtempSync(join(tmpdir(), 'iroh-lens-'));

export const run = (command, cwd) => execSync(command, { cwd, stdio: 'pipe', encoding: 'utf8' });

/** The tarball appears whole or not at all, since another worker may be looking for it. */
function pack(folder) {
  const project = copyProject(folder);
  writeFileSync(join(project, 'public/config.json'), '{"region":"us","clientId":"the-developer’s-own"}');
  writeFileSync(join(project, 'certs/localhost.key'), 'the developer’s own');
  run('npm pack', project);
  const name = readdirSync(project).find((name) => name.endsWith('.tgz'));
  renameSync(join(project, name), TARBALL);
}

/** Installs the tarball in a new folder outside the project. The first test of a run to need it packs it. */
export function installTarball() {
  const home = emptyFolder();
  if (!existsSync(TARBALL)) pack(join(OUTPUT, 'results', basename(home)));
  copyFileSync(TARBALL, join(home, 'iroh-lens.tgz'));
  run('npm install --offline --prefix . ./iroh-lens.tgz', home);
  return home;
}

/** The `iroh-lens` command that is installed in `home`, with its certificate there too. */
export function startCommand(home, ...args) {
  const env = { XDG_DATA_HOME: home, LOCALAPPDATA: home };
  return start(join(home, 'node_modules/iroh-lens/.package/iroh-lens.js'), args, { cwd: home, env });
}
