import { rmSync } from 'node:fs';
import { readSite } from '../../src/local/site.ts';
import { FIRST_RESULT_BUDGET, LIBRARY_BUDGET } from '../../src/local/size-budget.ts';
import { buildExample, scriptSize } from '../support/example.ts';
import { test } from '../support/fixtures.ts';
import { installTarball } from '../support/package.ts';
import { gzipSizeOf } from '../support/servers.ts';
import { expectInspectWorks, signIn } from '../support/user.ts';
import { buildPeer } from './other-pages.ts';
import { report } from './report.ts';

test('bytes up to the first result', async ({ page, site }) => {
  await signIn(page);
  await expectInspectWorks(page);
  report('IROH Lens, to the first inspect result, gzip', gzipSizeOf(site), 'B', FIRST_RESULT_BUDGET);
});

test('the script of a minimal page', async ({ iroh }) => {
  const home = installTarball();
  report('on the library, gzip', scriptSize(await readSite(buildExample(home))), 'B', LIBRARY_BUDGET);
  report('on oidc-client-ts, gzip', scriptSize(await buildPeer(iroh.origin)), 'B');
  rmSync(home, { recursive: true });
});
