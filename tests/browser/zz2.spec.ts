import { readSite } from '../../src/local/site.ts';
import { expectListed, keepCases, lure, note, startCase } from '../support/cases.ts';
import { expect, test } from '../support/fixtures.ts';
import {
  button,
  goTo,
  inspect,
  openFiles,
  openTab,
  row,
  signIn,
  storedText,
  values,
} from '../support/user.ts';

test('old beside new', async ({ page, site, iroh, context }) => {
  const fresh = new Map(site.files);
  for (const [p, c] of await readSite('.test-output/releases/f066f46'))
    if (p !== '/config.json') site.files.set(p, c);
  await signIn(page);
  await openFiles(page, { 'old.eml': lure({ subject: 'Old one' }) });
  await button(page, 'Inspect').click();
  await expect(row(page, 'one.example')).toBeVisible();
  const old2 = await openTab(context);
  await inspect(old2, '192.0.2.5');
  await expect(values(old2)).toHaveCount(1);
  for (const [p, c] of fresh) site.files.set(p, c);
  const neu = await openTab(context);
  await startCase(neu, { 'new.eml': lure({ subject: 'New one' }) });
  await note(neu).fill('hello');
  await button(page, 'Get verdicts').click();
  await expect(row(page, 'one.example')).toContainText('No verdict');
  await inspect(old2, '192.0.2.6');
  await expect(values(old2)).toHaveText(['192.0.2.6']);
  await page.reload();
  await expect(row(page, 'one.example')).toContainText('No verdict');
  await button(page, 'Show preview').click();
  await expect(page.frameLocator('iframe').getByText('open it')).toBeVisible();
  await expectListed(neu, /New one.*hello/, /Old one.*No verdict/);
  await button(old2, 'Sign out').click();
  await expect.poll(() => storedText(neu)).not.toContain('sealed');
});
