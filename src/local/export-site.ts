import { access, constants, readdir, readFile, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { ConfigFields } from './config-json.ts';
import { planConfigUpdate, refusal } from './export-config.ts';
import { replaceFile } from './replace-file.ts';
import type { Site } from './site.ts';

/** What stands beside a static site, and is no sign of another one. Not every dot file: `.env` must not be uploaded. */
const HOST_FILES = [
  // Version control
  /^\.(git(attributes|hub|ignore|keep|modules|lab-ci\.yml)?|hg|hgignore|svn|editorconfig)$/,
  /^(README|LICEN[CS]E)(\.(md|txt))?$/i,
  // Hosts and web servers
  /^(CNAME|\.nojekyll|_config\.yml|\.domains|_redirects|_routes\.json|\.htaccess|web\.config)$/,
  /^(\.(netlify|vercel|wrangler|firebase|firebaserc)|netlify\.toml|wrangler\.(toml|jsonc?))$/,
  /^(vercel|firebase|staticwebapp\.config)\.json$/,
  // Browsers and crawlers
  /^(\.well-known|robots\.txt|sitemap\.xml|favicon\.ico|google[\da-f]+\.html|BingSiteAuth\.xml)$/,
  // File managers
  /^(\.DS_Store|Thumbs\.db|desktop\.ini)$/,
];

const MAX_NAMED = 10;

function listOf(names: string[]): string {
  // Quoted, since a file's name can hold a comma or a terminal's control characters.
  const shown = names.slice(0, MAX_NAMED).map((name) => JSON.stringify(name));
  const more = names.length - shown.length;
  return shown.join(', ') + (more ? ` and ${more} more` : '');
}

async function checkForOtherFiles(folder: string, site: Site): Promise<void> {
  const entries = await readdir(folder).catch((error: NodeJS.ErrnoException): string[] => {
    if (error.code === 'ENOENT') return [];
    throw refusal(`${folder} cannot be used as a folder (${error.code}). Name a new or empty one.`);
  });
  const callback = await readFile(join(folder, 'callback.html'), 'utf8').catch(() => '');
  const isEarlierExport = callback.includes('<title>IROH Lens</title>');
  const exported = isEarlierExport ? [...site.keys()].map((path) => path.split('/')[1]) : [];
  const ours = new Set(['config.json', ...exported]);
  const others = entries.filter((name) => !ours.has(name) && !HOST_FILES.some((known) => known.test(name)));
  if (others.length) {
    throw refusal(
      `${folder} holds other files: ${listOf(others.sort())}. Move them away, or name a new or empty folder.`,
    );
  }
}

/** Finds what would stop the export halfway. */
async function checkWritable(files: string[]): Promise<void> {
  const statIfThere = (path: string) => stat(path).catch(() => undefined);
  for (const folder of new Set(files.map(dirname))) {
    const found = await statIfThere(folder);
    if (!found) continue;
    if (!found.isDirectory())
      throw refusal(`${folder} is a file, where the site has a folder. Move it away.`);
    await access(folder, constants.W_OK).catch(() => {
      throw refusal(`${folder} is not writable. Change its permissions, or name another folder.`);
    });
  }
  for (const file of files) {
    if ((await statIfThere(file))?.isDirectory())
      throw refusal(`${file} is a folder, where the site has a file. Move it away.`);
  }
}

/**
 * Writes into a folder that has no other site, or over an earlier export, whose assets stay for tabs that are
 * still open. Returns what the user should be told of its config.json.
 */
export async function exportSite(site: Site, folder: string, fields: ConfigFields = {}): Promise<string[]> {
  await checkForOtherFiles(folder, site);
  const configFile = join(folder, 'config.json');
  const { text, notices } = await planConfigUpdate(configFile, fields);
  const files = new Map([...site].map(([path, content]) => [join(folder, path), content]));
  if (text) files.set(configFile, text);
  await checkWritable([...files.keys()]);
  for (const [file, content] of files) replaceFile(file, content);
  return notices;
}
