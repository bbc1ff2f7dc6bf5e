import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const pdfjsFolder = dirname(createRequire(import.meta.url).resolve('pdfjs-dist/package.json'));

/** For the build and the unit tests alike. */
export const ALIASES = {
  // pdfjs-dist is installed for these files alone; unpdf brings pdf.js's code without them.
  '#cmaps': join(pdfjsFolder, 'cmaps'),
  // The real one needs Node, and has tables that a browser's TextDecoder has too.
  'iconv-lite': join(import.meta.dirname, '..', 'documents', 'mail', 'iconv-lite.ts'),
};
