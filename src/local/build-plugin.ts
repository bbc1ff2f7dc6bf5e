import type { Plugin } from 'vite';
import { contentSecurityPolicy, headersFile } from './policy.ts';

/** Adds what makes the bundle a site: the policy, the callback page and the headers file. */
export function buildSite(extraHosts?: string): Plugin {
  const policy = contentSecurityPolicy(extraHosts);
  return {
    name: 'iroh-lens:site',
    apply: 'build',
    enforce: 'post',
    transformIndexHtml: (html) =>
      html.replace('<title>', `<meta http-equiv="Content-Security-Policy" content="${policy}">\n    <title>`),
    generateBundle(_options, bundle) {
      const page = bundle['index.html'];
      if (page?.type !== 'asset') return this.error('The build has no index.html.');
      page.source = String(page.source).replace(/\n\s*/g, '');
      this.emitFile({ type: 'asset', fileName: 'callback.html', source: page.source });
      this.emitFile({ type: 'asset', fileName: '_headers', source: headersFile(policy) });
    },
  };
}
