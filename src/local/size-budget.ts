import { relative, sep } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Plugin, Rolldown } from 'vite';

/** The HTML and what it names. */
export const FIRST_LOAD_BUDGET = 40_000;

/** All that a browser fetches up to the first result. Only a browser can tell, so a browser test holds this. */
export const FIRST_RESULT_BUDGET = 75_000;

/** The script of the library's example. It needs the installed package, so a test holds this too. */
export const LIBRARY_BUDGET = 17_000;

/** The gzip size of the page and all that it names. */
export function firstLoadSize(bundle: Rolldown.OutputBundle): number {
  const contentOf = (file: Rolldown.OutputBundle[string]) =>
    file.type === 'asset' ? file.source : file.code;
  const files = Object.values(bundle);
  const page = files.find(({ fileName }) => fileName === 'index.html');
  if (!page) return 0;
  // Vite names every static import in the page, as a preload.
  const named = files.filter(({ fileName }) => String(contentOf(page)).includes(fileName));
  return [page, ...named].reduce((total, file) => total + gzipSync(contentOf(file)).length, 0);
}

/**
 * Fails the build past the budget. A deployment's own hosts, named in the page, do not count against it.
 * Its report takes the place of Vite's list of files, most of which are the PDF reader's character maps.
 */
export const holdToBudget = (extraHosts = ''): Plugin => ({
  name: 'iroh-lens:size',
  apply: 'build',
  config: ({ logLevel = 'warn' }) => ({ logLevel }),
  writeBundle({ dir = '' }, bundle) {
    const size = firstLoadSize(bundle);
    const budget = FIRST_LOAD_BUDGET + extraHosts.length;
    const report = `First screen: ${size} bytes gzipped, of a budget of ${budget}.`;
    if (size > budget) this.error(`${report} Load something later, with import().`);
    console.info(`Built the site in ${relative('.', dir)}${sep}. ${report}`);
  },
});
