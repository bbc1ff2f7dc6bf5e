import { build } from 'vite';
import { readSite } from '../../../src/local/site.ts';
import { OUTPUT } from '../../support/paths.ts';

export async function buildPeer(irohUrl) {
  const outDir = `${OUTPUT}/peer`;
  await build({
    root: import.meta.dirname,
    configFile: false,
    base: './',
    logLevel: 'warn',
    define: { 'import.meta.env.IROH_URL': JSON.stringify(irohUrl) },
    build: { outDir, emptyOutDir: true },
  });
  const files = await readSite(outDir);
  return files.set('/callback.html', files.get('/index.html'));
}
