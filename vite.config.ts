import { defineConfig, type UserConfig } from 'vite';
import { ALIASES } from './src/local/aliases.ts';
import { buildSite } from './src/local/build-plugin.ts';
import { serveDev } from './src/local/dev-plugin.ts';
import { holdToBudget } from './src/local/size-budget.ts';

const BROWSERS = ['chrome123', 'firefox128', 'safari17.5'];
const hosts = process.env.IROH_LENS_HOSTS;
const license = { fileName: 'licenses.txt' };
/** In mixed case, a file's hash can hold "eyJ", which checks for leaked tokens take for a JWT. */
const hashCharacters = 'base36';
const inlineConst = { mode: 'all', pass: 3 } as const;

/** The `iroh-lens` command as one file, so that the package has no dependencies. */
const command: UserConfig = {
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: 'src/local/command.ts',
    outDir: '.package',
    target: 'node20',
    license,
    rolldownOptions: { output: { entryFileNames: 'iroh-lens.js', codeSplitting: false } },
  },
};

/** The client and the API functions as one ES module, dependencies included. It is left readable. */
const library: UserConfig = {
  publicDir: false,
  // Under "browser", signals-core gives its longer ES5 build.
  resolve: { conditions: ['module', 'production'] },
  build: {
    lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' },
    outDir: '.package/library',
    target: BROWSERS,
    minify: false,
    license,
    rolldownOptions: {
      // A user's minifier makes one pass, and gets further after this one. Names, comments and lines stay.
      optimization: { inlineConst },
      output: {
        topLevelVar: false,
        minify: {
          compress: { sequences: false, joinVars: false },
          mangle: false,
          codegen: { removeWhitespace: false },
        },
      },
    },
  },
};

/** The site in the package is always the stock one, whatever is in public/ or the environment. */
const site = (forPackage: boolean): UserConfig => ({
  base: './',
  appType: 'mpa',
  resolve: { alias: ALIASES },
  publicDir: forPackage ? false : 'public',
  // Installing builds the package, and must not depend on how well that machine's zlib compresses.
  plugins: forPackage
    ? [buildSite()]
    : [serveDev(import.meta.dirname), buildSite(hosts), holdToBudget(hosts)],
  // Found only when a file is opened, which would make the dev server reload the page.
  optimizeDeps: {
    entries: ['index.html'],
    include: [
      '@kenjiuno/decompressrtf',
      '@kenjiuno/msgreader/lib/MsgReader.js',
      '@kenjiuno/msgreader/lib/Reader.js',
      '@zip.js/zip.js/lib/zip-core-native.js',
      'asn1js',
      'fflate',
      'htmlparser2',
      'image-meta',
      'papaparse',
      'postal-mime',
      'punycode',
      'qr/decode.js',
      'tldts',
      'unpdf',
      'unpdf/pdfjs',
    ],
  },
  worker: {
    format: 'es',
    rolldownOptions: {
      checks: { bundlerTimings: false },
      output: {
        hashCharacters,
        // A worker gets no preloads, so each module that it imports late is one file with all that it needs.
        codeSplitting: {
          groups: [
            { name: 'reading', tags: ['$initial'] },
            { name: 'html', test: /documents.text-files.html/ },
            { name: 'public-suffixes', test: /documents.public-suffixes/ },
            { name: 'mail', test: /documents.mail.eml/ },
          ],
        },
      },
    },
  },
  build: {
    outDir: forPackage ? '.package/site' : 'dist',
    target: BROWSERS,
    modulePreload: { polyfill: false },
    // The policy allows no data: URLs.
    assetsInlineLimit: 0,
    // The PDF reader is large, and loads only for a PDF.
    chunkSizeWarningLimit: 2000,
    license,
    rolldownOptions: {
      // On a busy machine, its advice about slow plugins would bury the build's one line of report.
      checks: { bundlerTimings: false },
      // This and topLevelVar make the first load smaller.
      optimization: { inlineConst },
      output: {
        hashCharacters,
        topLevelVar: false,
        // A few files compress better than many, and the first one need not list them all.
        codeSplitting: {
          groups: [
            { name: 'app', tags: ['$initial'] },
            { name: 'results', test: /ui.inspect.loaded/ },
            { name: 'deferred', test: /ui.inspect.deferred.loaded|cases.catalog/ },
            { name: 'mail-cards', test: /ui.inspect.mail.loaded/ },
          ],
        },
      },
    },
  },
});

export default defineConfig(({ mode }) => {
  if (mode === 'command') return command;
  if (mode === 'library') return library;
  return site(mode === 'package');
});
