import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { loadCertificate } from '../../src/local/certificate.ts';
import { BUILT_LIBRARY, BUILT_SITE, CERTIFICATES, ROOT, TARBALL, VITE } from './paths.ts';

export const build = (outDir, ...flags) =>
  execFileSync(process.execPath, [VITE, 'build', '--outDir', outDir, '--emptyOutDir', ...flags], {
    cwd: ROOT,
    encoding: 'utf8',
    env: { ...process.env, NODE_ENV: 'production', IROH_LENS_HOSTS: '' },
  });

export default async function buildForTests() {
  rmSync(TARBALL, { force: true });
  build(BUILT_SITE);
  build(BUILT_LIBRARY, '--mode', 'library');
  await loadCertificate(CERTIFICATES);
}
