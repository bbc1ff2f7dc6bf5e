import { gzipSync } from 'node:zlib';
import type { Plugin, Rolldown } from 'vite';

export const FIRST_LOAD_BUDGET = 33_000;

/** Room for config.json, which is not part of the build. */
const CONFIG_ALLOWANCE = 200;

/** The gzip size of both pages and all that they load without being asked: enough for a first inspect result. */
export function firstLoadSize(bundle: Rolldown.OutputBundle): number {
  const pages = Object.values(bundle).filter(
    (file) => file.type === 'asset' && file.fileName.endsWith('.html'),
  );
  const contentOf = (file: Rolldown.OutputBundle[string]) =>
    file.type === 'asset' ? file.source : file.code;
  // Vite names every static import in the page, as a preload.
  const linked = Object.values(bundle).filter(({ fileName }) =>
    pages.some((page) => String(contentOf(page)).includes(fileName)),
  );
  return [...pages, ...linked].reduce(
    (total, file) => total + gzipSync(contentOf(file)).length,
    CONFIG_ALLOWANCE,
  );
}

/** Fails the build past the budget. A deployment's own hosts, named in both pages, do not count against it. */
export const holdToBudget = (extraHosts = ''): Plugin => ({
  name: 'iroh-lens:size',
  writeBundle(_options, bundle) {
    const size = firstLoadSize(bundle);
    const budget = FIRST_LOAD_BUDGET + 2 * extraHosts.length;
    const report = `First load: ${size} bytes gzipped, of a budget of ${budget}.`;
    if (size > budget) this.error(`${report} Load something later, with import().`);
    this.info(report);
  },
});
