import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Site } from './site.ts';

/** Left by file managers, and no sign that a folder is in use. */
const CLUTTER = ['.DS_Store', 'Thumbs.db'];

async function checkFolder(folder: string, site: Site): Promise<void> {
  const entries = await readdir(folder).catch((error: NodeJS.ErrnoException): string[] => {
    if (error.code === 'ENOENT') return [];
    throw new Error(`${folder} cannot be used as a folder (${error.code}). Name a new or empty one.`);
  });
  const names = entries.filter((name) => !CLUTTER.includes(name));
  if (!names.length) return;
  const ours = new Set(['config.json', ...[...site.keys()].map((path) => path.split('/')[1])]);
  const page = await readFile(join(folder, 'callback.html'), 'utf8').catch(() => '');
  if (!page.includes('<title>IROH Lens</title>') || names.some((name) => !ours.has(name))) {
    throw new Error(`${folder} holds other files, so nothing was written. Name a new or empty folder.`);
  }
}

/**
 * Writes into a new or empty folder, or over an earlier export. That one's config.json stays unless the
 * site has its own, and its assets stay for tabs that are still open.
 */
export async function exportSite(site: Site, folder: string): Promise<void> {
  await checkFolder(folder, site);
  for (const [path, content] of site) {
    const file = join(folder, path);
    await mkdir(dirname(file), { recursive: true });
    // Removed first, so that a link in its place is not written through.
    await rm(file, { force: true });
    await writeFile(file, content);
  }
}
