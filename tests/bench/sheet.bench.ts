import { largeSheet } from '../support/archives.ts';
import { expect, test } from '../support/fixtures.ts';
import { signIn, values } from '../support/user.ts';
import { watchMemory } from './memory.ts';
import { report } from './report.ts';
import { rememberReplies, runOnce } from './run-once.ts';

const LAST = 'last.example.com';

test('a sheet of 50,000 × 16 cells', async ({ page, iroh, browser }) => {
  rememberReplies(iroh);
  await signIn(page);
  const sheet = largeSheet({ lastValue: LAST });
  await runOnce(page, sheet, 'large.xlsx');
  const { time, peak } = await watchMemory(browser, () => runOnce(page, sheet, 'large.xlsx'));
  await page.getByLabel('Search').fill(LAST);
  await expect(values(page)).toHaveText([LAST]);
  report('from the drop to the table', time, 'ms');
  if (peak) report('peak memory of the tab’s process, with its worker', peak, 'MB', 600);
});
