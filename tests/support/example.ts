import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './package.ts';
import { ROOT, VITE } from './paths.ts';

/** The first code block of a language in a page of the docs. */
export const printedIn = (page, language) =>
  new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 's').exec(readFileSync(join(ROOT, page), 'utf8'))[1];

/** Writes and builds the library's example where the package is installed. Only the sandbox's address may differ from the docs. */
export function buildExample(home, irohUrl = 'https://localhost:5443') {
  writeFileSync(join(home, 'index.html'), printedIn('docs/library.md', 'html'));
  writeFileSync(
    join(home, 'main.ts'),
    printedIn('docs/library.md', 'ts').replace('https://localhost:5443', irohUrl),
  );
  run(`node "${VITE}" build`, home);
  return join(home, 'dist');
}
