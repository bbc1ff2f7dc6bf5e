import { answer, DELIBERATE, INSPECT, rewrite, TOKEN } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import {
  alert,
  button,
  clipboard,
  downloaded,
  fromMenu,
  goTo,
  inspect,
  row,
  signIn,
  values,
} from '../support/user.ts';

const TEXT = 'First 203.0.113.9 then www.example.com and 10.0.0.2 and 192.0.2.77 and 10.0.0.10';
const ALL = ['203.0.113.9', 'www.example.com', '10.0.0.2', '192.0.2.77', '10.0.0.10'];

test('rows can be filtered, searched, sorted and defanged', async ({ page }) => {
  await signIn(page);
  await inspect(page, TEXT);
  await expect(values(page)).toHaveText(ALL);
  await button(page, 'Filter').click();
  await button(page, 'ip 4').click();
  await button(page, 'Value').click();
  await expect(values(page)).toHaveText(['10.0.0.2', '10.0.0.10', '192.0.2.77', '203.0.113.9']);
  await page.getByLabel('Hide private addresses').check();
  await expect(values(page)).toHaveCount(2);
  await expect(page.getByText('Showing 2 of 5 rows')).toBeVisible();
  await page.getByLabel('Search').fill('203[.]0');
  await page.getByLabel('Defang').check();
  await expect(values(page)).toHaveText(['203[.]0[.]113[.]9']);
  await goTo(page, 'Profile');
  await goTo(page, 'Inspect');
  await expect(values(page)).toHaveText(['203[.]0[.]113[.]9']);
});

test('a server’s text stays text, in the table and the CSV', async ({ page, iroh }) => {
  const found = ['<img src=x>', '=cmd|calc', 'https://a.example/'].map((value) => ({
    type: 'novel_type',
    value,
  }));
  await signIn(page);
  iroh.fault(INSPECT, answer(200, found));
  await inspect(page, found.map(({ value }) => value.replace('<img ', '')).join(' '));
  await button(page, 'Filter').click();
  await expect(button(page, 'novel_type 3')).toBeVisible();
  await expect(page.locator('table').locator('a, img')).toHaveCount(0);
  expect(await downloaded(page, button(page, 'Export CSV'))).toContain(",'=cmd|calc,");
  await downloaded(page, 'Export STIX');
  await expect(page.getByText('Left out 3 rows that STIX cannot express')).toBeVisible();
});

test('verdicts: the worst current one, each module’s answer, the counts and pivot links', async ({
  page,
  iroh,
}) => {
  await signIn(page);
  await inspect(page, TEXT);
  await expect(row(page, '203.0.113.9')).toContainText('Not checked');
  await button(page, 'Get verdicts').click();
  await expect(page.locator('tbody td:nth-child(4)')).toHaveText([
    'Malicious',
    'No verdict',
    'Not checked',
    'Not checked',
    'Clean',
  ]);
  await button(row(page, '192.0.2.77'), 'Details').click();
  await expect(page.getByText('Malicious (expired, so not counted)')).toBeVisible();

  await button(page, 'Filter').click();
  await button(page, 'Malicious 1').click();
  await button(row(page, '203.0.113.9'), 'Details').click();
  await expect(page.locator('.details')).toContainText(/First 203\.0\.113\.9 then.*Suspicious.*Malicious/);
  expect(iroh.sent('/refer/')).toEqual([]);
  await button(page, 'Get links').click();
  await expect(page.getByRole('link', { name: 'Search for this ip' })).toHaveAttribute(
    'href',
    /^https:\/\/search\.example\.com/,
  );
});

test('the details of a row that is held back say that asking sends it', async ({ page, iroh }) => {
  await signIn(page);
  await inspect(page, 'From 10.1.2.3 to 203.0.113.9');
  await button(row(page, '203.0.113.9'), 'Details').click();
  await button(row(page, '10.1.2.3'), 'Details').click();
  const [held, other] = ['10.1.2.3', '203.0.113.9'].map((value) =>
    page.locator('.details', { has: page.locator('mark', { hasText: value }) }),
  );
  await expect(held).toContainText('sends this value to modules');
  await expect(other).not.toContainText('Held back');

  expect(iroh.sent('/observe/')).toEqual([]);
  await button(held, 'Get reasons').click();
  await expect(held).toContainText('No module gave a judgement.');
  expect(iroh.sent('/observe/').map(({ body }) => body)).toEqual([expect.stringContaining('10.1.2.3')]);
});

test('verdicts go in batches; a failed module is named, and a failed batch stays not checked', async ({
  page,
  iroh,
}) => {
  await signIn(page);
  iroh.fault(DELIBERATE, (pass, { body }) => (body.includes('"198.51.100.250"') ? answer(500)() : pass()));
  await inspect(
    page,
    ['timeout.example.com', ...Array.from({ length: 250 }, (_, index) => `198.51.100.${index + 1}`)].join(
      ' ',
    ),
  );
  await button(page, 'Get verdicts').click();
  await expect(alert(page)).toContainText(['HTTP 500', 'Sample Slow Module']);
  await expect(row(page, 'timeout.example.com')).toContainText('No verdict (partial)');
  await expect(page.getByText('1 not checked yet')).toBeVisible();
  await button(page, 'Next').click();
  await expect(values(page).first()).toHaveText('198.51.100.100');
});

test('the token reply, not the JWT, decides whether verdicts are on', async ({ page, iroh }) => {
  iroh.fault(
    TOKEN,
    rewrite((reply) => ({ ...reply, scope: 'profile inspect enrich:write' })),
  );
  await signIn(page);
  await inspect(page);
  await expect(button(page, 'Get verdicts')).toBeDisabled();
  await expect(page.getByText('needs the scope enrich:read')).toBeVisible();
});

test('copies and exports take the selection, or else the filtered rows', async ({ page }) => {
  await signIn(page);
  await inspect(page, TEXT);
  await button(page, 'Filter').click();
  await button(page, 'domain 1').click();
  await fromMenu(page, 'Copy defanged');
  await expect.poll(() => clipboard(page)).toBe('www[.]example[.]com');
  await button(page, 'domain 1').click();
  await page.getByLabel('Select all').check();
  for (const value of ALL.slice(1, 4)) await row(page, value).getByRole('checkbox').uncheck();
  await fromMenu(page, 'Copy');
  await expect.poll(() => clipboard(page)).toBe('203.0.113.9\n10.0.0.10');
  expect(JSON.parse(await downloaded(page, 'Export JSON'))).toEqual([
    { type: 'ip', value: '203.0.113.9' },
    { type: 'ip', value: '10.0.0.10' },
  ]);
  expect(JSON.parse(await downloaded(page, 'Export STIX')).objects).toHaveLength(2);
});

test('selected rows that a filter hides are named, before an export and after it', async ({ page }) => {
  await signIn(page);
  await inspect(page, TEXT);
  await page.getByLabel('Select all').check();
  await page.getByLabel('Search').fill('10.0.0');
  await expect(page.getByText('5 rows selected, 3 of them hidden by the filters')).toBeVisible();
  expect(JSON.parse(await downloaded(page, 'Export JSON'))).toHaveLength(5);
  await expect(page.getByText('That includes 3 selected rows hidden by the filters.')).toBeVisible();
});
