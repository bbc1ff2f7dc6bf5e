import { gzipSync } from 'node:zlib';
import type { Rolldown } from 'vite';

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
