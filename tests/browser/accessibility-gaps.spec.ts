import { audit } from '../support/audit.ts';
import { answer, DELIBERATE, OBSERVE, rewrite } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { alert, button, inspect, region, row, signIn } from '../support/user.ts';

const timeOut = ({ module }) => ({ module, code: 'module-timeout', message: 'Timed out', type: 'warning' });

test.describe.configure({ timeout: 180_000 });

test('a search that failed, earlier answers, and hidden rows that are selected', async ({ page, iroh }) => {
  await signIn(page);
  await inspect(page, '198.51.100.23 login.example.net 192.0.2.1');
  await button(page, 'Get verdicts').click();
  await expect(row(page, 'login.example.net')).toContainText('Malicious');
  iroh.fault(OBSERVE, (pass, { body }) => (body.includes('login') ? answer(400)() : pass()));
  await button(page, 'Find sightings').click();
  await expect(alert(page)).toContainText('HTTP 400');
  await audit(page, 'search-incomplete');

  iroh.heal();
  await button(page, 'Retry').click();
  await expect(region(page, 'Sightings')).toContainText('Asked about 2 observables');
  for (const api of [DELIBERATE, OBSERVE])
    iroh.fault(
      api,
      rewrite(({ data }) => ({ errors: data.slice(0, 3).map(timeOut) })),
    );
  await button(page, 'Get verdicts').click();
  await button(page, 'Find sightings').click();
  await expect(alert(page)).toHaveCount(2);
  await page.getByLabel('Select all').check();
  await page.getByLabel('Search').fill('login');
  await button(row(page, 'login.example.net'), 'Details').click();
  await audit(page, 'earlier-answers');
});
