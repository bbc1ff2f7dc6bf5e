import { join } from 'node:path';
import type { Plugin } from 'vite';
import { readConfigJson } from './config-json.ts';
import { warningForUpload } from './config-warnings.ts';
import { contentSecurityPolicy, headersFile } from './policy.ts';

/** Without this page, Cloudflare Pages answers a missing asset with the index page, to be cached for a year. */
const NOT_FOUND = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>Not found · IROH Lens</title><h1>Not found</h1><p>IROH Lens has nothing at this address. Go back, or open the site’s own address.</p><p>If Sign in led here, the connection names this site as IROH. Only <code>npm run dev</code>, and <code>iroh-lens</code> with no client, have a sandbox.</p></html>`;

/** Adds what makes the bundle a site: the policy, the callback and not-found pages, and the headers file. */
export function buildSite(extraHosts?: string): Plugin {
  const policy = contentSecurityPolicy(extraHosts);
  return {
    name: 'iroh-lens:site',
    apply: 'build',
    enforce: 'post',
    transformIndexHtml: (html) =>
      html.replace('<title>', `<meta http-equiv="Content-Security-Policy" content="${policy}">\n    <title>`),
    async configResolved({ publicDir, logger }) {
      if (!publicDir) return;
      const file = await readConfigJson(join(publicDir, 'config.json'));
      const warning = file.status === 'read' && warningForUpload(file.config, 'public/config.json');
      if (warning) logger.warn(warning);
    },
    generateBundle(_options, bundle) {
      const page = bundle['index.html'];
      if (page?.type !== 'asset') return this.error('The build has no index.html.');
      page.source = String(page.source).replace(/\n\s*/g, '');
      this.emitFile({ type: 'asset', fileName: 'callback.html', source: page.source });
      this.emitFile({ type: 'asset', fileName: '404.html', source: NOT_FOUND });
      this.emitFile({ type: 'asset', fileName: '_headers', source: headersFile(policy) });
    },
  };
}
