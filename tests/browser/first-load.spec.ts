import { FIRST_LOAD_BUDGET } from '../../src/local/size-budget.ts';
import { expect, test } from '../support/fixtures.ts';
import { gzipSizeOf } from '../support/servers.ts';
import { inspect, signIn, values } from '../support/user.ts';

test('all that a browser really fetches up to the first result fits the budget, with no chain of scripts', async ({
  page,
  site,
}) => {
  await signIn(page);
  await inspect(page, 'Mail from hxxps://example[.]com/a');
  await expect(values(page)).toHaveCount(2);
  expect(gzipSizeOf(site)).toBeLessThanOrEqual(FIRST_LOAD_BUDGET);
  expect(new Set(site.requested.filter((path) => path.endsWith('.js'))).size).toBe(1);
});
