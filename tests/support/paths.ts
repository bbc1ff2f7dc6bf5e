import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..', '..');
export const OUTPUT = join(ROOT, '.test-output');
export const BUILT_SITE = join(OUTPUT, 'site');
export const BUILT_LIBRARY = join(OUTPUT, 'library');
export const TARBALL = join(OUTPUT, 'iroh-lens.tgz');
export const CERTIFICATES = join(OUTPUT, 'certs');
export const VITE = join(ROOT, 'node_modules', 'vite', 'bin', 'vite.js');
