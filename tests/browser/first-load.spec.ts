import { FIRST_RESULT_BUDGET } from '../../src/local/size-budget.ts';
import { build } from '../support/build.ts';
import { MAIL } from '../support/documents.ts';
import { expect, test } from '../support/fixtures.ts';
import { OUTPUT } from '../support/paths.ts';
import { gzipSizeOf } from '../support/servers.ts';
import { authorize, button, inspect, openFiles, signIn, values } from '../support/user.ts';

test('the first screen takes one script, and all that is fetched up to the first result fits its budget', async ({
  page,
  site,
}) => {
  // This is fetched a while after the first result. Were it needed before, the result would not come.
  const isLater = (path) => path.includes('/deferred-');
  site.before = (path) => isLater(path) && new Promise(() => {});
  await page.goto('./');
  await expect(button(page, 'Sign in')).toBeVisible();
  expect(site.requested.filter((path) => path.endsWith('.js'))).toHaveLength(1);
  await authorize(page);
  await inspect(page, 'Mail from hxxps://example[.]com/a');
  await expect(values(page)).toHaveCount(2);
  const requested = site.requested.filter((path) => !isLater(path));
  expect(gzipSizeOf({ ...site, requested })).toBeLessThanOrEqual(FIRST_RESULT_BUDGET);
});

test('the build says in one line where the site is, and how large its first screen', () => {
  expect(build(`${OUTPUT}/quiet-build`)).toMatch(
    /^Built the site in \S+quiet-build\S\. First screen: \d+ bytes gzipped, of a budget of 40000\.\n$/,
  );
});

test('a dropped mail asks for no more files at once than HTTP/1.1 has connections', async ({
  page,
  site,
}) => {
  await signIn(page);
  await inspect(page, '192.0.2.1');
  await expect(values(page)).toHaveCount(1);
  const waiting = [];
  page.on('request', (request) => waiting.push(request.url()));
  site.before = () => new Promise(() => {});
  await openFiles(page, { 'a.eml': MAIL });
  for (const name of ['/worker-', '/mail-cards-']) await expect.poll(() => waiting.join()).toContain(name);
  expect(waiting.length).toBeLessThanOrEqual(6);
});
