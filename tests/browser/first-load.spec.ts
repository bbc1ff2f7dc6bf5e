import { FIRST_RESULT_BUDGET } from '../../src/local/size-budget.ts';
import { expect, test } from '../support/fixtures.ts';
import { gzipSizeOf } from '../support/servers.ts';
import { authorize, button, inspect, values } from '../support/user.ts';

test('the first screen takes one script, and all that is fetched up to the first result fits its budget', async ({
  page,
  site,
}) => {
  await page.goto('./');
  await expect(button(page, 'Sign in')).toBeVisible();
  expect(site.requested.filter((path) => path.endsWith('.js'))).toHaveLength(1);
  await authorize(page);
  await inspect(page, 'Mail from hxxps://example[.]com/a');
  await expect(values(page)).toHaveCount(2);
  expect(gzipSizeOf(site)).toBeLessThanOrEqual(FIRST_RESULT_BUDGET);
});
