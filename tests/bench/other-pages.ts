import { build } from 'vite';
import { readSite } from '../../src/local/site.ts';
import { OUTPUT } from '../support/paths.ts';

async function buildPage(folder, irohUrl) {
  const outDir = `${OUTPUT}/${folder}`;
  await build({
    root: `${import.meta.dirname}/${folder}`,
    configFile: false,
    base: './',
    logLevel: 'warn',
    define: { 'import.meta.env.IROH_URL': JSON.stringify(irohUrl) },
    build: { outDir, emptyOutDir: true },
  });
  const files = await readSite(outDir);
  return files.set('/callback.html', files.get('/index.html'));
}

/** A minimal page on oidc-client-ts. */
export const buildPeer = (irohUrl) => buildPage('peer', irohUrl);

/** The least that any page must do to sign in and show a name. */
export const buildBare = (irohUrl) => buildPage('bare', irohUrl);

/** postal-mime, and nothing else. */
export const buildParser = () => buildPage('parser');
