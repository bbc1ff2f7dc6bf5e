import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { run } from './package.ts';
import { ROOT, VITE } from './paths.ts';

const SANDBOX = 'https://localhost:5443';

/** The first code block of a language in a page of the docs, or the first after some words. */
export function printedIn(page, language, after = '') {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 's').exec(text.slice(text.indexOf(after)))[1];
}

/** Only the sandbox's address may differ from the docs. */
const printed = (language, irohUrl, after) =>
  printedIn('docs/library.md', language, after).replace(SANDBOX, irohUrl);

/** Writes and builds the library's example where the package is installed. */
export function buildExample(home, irohUrl = SANDBOX) {
  writeFileSync(join(home, 'index.html'), printed('html'));
  writeFileSync(join(home, 'main.ts'), printed('ts', irohUrl));
  run(`node "${VITE}" build`, home);
  return join(home, 'dist');
}

/** Writes the React example into a new folder under `home`, with this project's React beside it. */
export function writeReactExample(home, irohUrl, moreHtml = '') {
  const folder = join(home, `react-${crypto.randomUUID()}`);
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  for (const name of ['react', 'react-dom', 'react-router', '@types'])
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  for (const name of ['session.tsx', 'main.tsx'])
    writeFileSync(join(folder, name), printed('tsx', irohUrl, `\`${name}\`:`));
  const html = `<!doctype html><div id="root"></div><script type="module" src="/main.tsx"></script>${moreHtml}`;
  writeFileSync(join(folder, 'index.html'), html);
  return folder;
}

export const typeErrors = (folder, ...args) =>
  run(
    `node "${join(ROOT, 'node_modules/typescript/bin/tsc')}" --noEmit --strict --target es2023 ${args.join(' ')}`,
    folder,
  );

export const scriptSize = (files) =>
  [...files].reduce(
    (total, [path, content]) => total + (path.endsWith('.js') ? gzipSync(content).length : 0),
    0,
  );
