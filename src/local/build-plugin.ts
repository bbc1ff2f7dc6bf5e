import type { Plugin } from 'vite';
import { contentSecurityPolicy, headersFile } from './policy.ts';
import { FIRST_LOAD_BUDGET, firstLoadSize } from './size-budget.ts';

/** Adds what makes the bundle a site (policy, callback page, headers), and holds it to its size budget. */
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
    writeBundle(_options, bundle) {
      const size = firstLoadSize(bundle);
      const report = `First load: ${size} bytes gzipped, of a budget of ${FIRST_LOAD_BUDGET}.`;
      if (size > FIRST_LOAD_BUDGET) this.error(`${report} Load something later, with import().`);
      this.info(report);
    },
  };
}
