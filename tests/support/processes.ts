import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.ts';

/** Starts a Node script. `ready` is for a server, and `ended` for a command. */
export function start(script, args, { cwd, env }) {
  // Playwright forces colour on, which would get into the output.
  const child = spawn(process.execPath, [script, ...args], {
    cwd,
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: '1', ...env },
  });
  let output = '';
  const ended = once(child, 'close').then(([code]) => ({ code, output }));
  const ready = new Promise((resolve) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        output += text;
        if (output.includes('https://localhost')) resolve();
      });
    }
    ended.then(resolve);
  });
  return { ready, ended, stop: () => child.kill() && ended };
}

/** A copy with none of the developer's own config or certificate. Inside the project, it finds its node_modules. */
export function copyProject(folder) {
  mkdirSync(join(folder, 'public'), { recursive: true });
  for (const name of [
    'src',
    'docs',
    'certs/README.md',
    'README.md',
    'index.html',
    'package.json',
    'tsconfig.json',
    'vite.config.ts',
    'LICENSE',
    '.gitignore',
  ]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  return folder;
}
