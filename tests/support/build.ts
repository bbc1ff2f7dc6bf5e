import { execFileSync } from 'node:child_process';
import { loadCertificate } from '../../src/local/certificate.ts';
import { BUILT_SITE, CERTIFICATES, ROOT, VITE } from './paths.ts';

export default async function buildForTests() {
  execFileSync(process.execPath, [VITE, 'build', '--outDir', BUILT_SITE, '--emptyOutDir'], {
    cwd: ROOT,
    env: { ...process.env, NODE_ENV: 'production', IROH_LENS_HOSTS: '' },
  });
  await loadCertificate(CERTIFICATES);
}
