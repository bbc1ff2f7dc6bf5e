import { MAIL, mailWith } from '../support/documents.ts';
import { answer, DELIBERATE, OBSERVE } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import {
  alert,
  authorize,
  button,
  clipboard,
  downloaded,
  inspect,
  openFiles,
  region,
  row,
  signIn,
  storedRecords,
  textBox,
  values,
} from '../support/user.ts';

const LINK = 'https://login.example.net/Reset?id=42';
const sightings = (page) => page.getByRole('region', { name: 'Sightings' });
const mailCards = (page) => page.getByRole('region', { name: /^Mail/ });

test.use({ viewport: { width: 1280, height: 800 } });
test.beforeEach(async ({ page, site, iroh }) => {
  site.configure({ ...iroh.config, ownDomains: 'corp.example', sandbox: true });
  await signIn(page);
});

async function checkSampleMail(page) {
  await button(page, 'Use sample mail').click();
  await button(page, 'Inspect').click();
  // A click that has to wait for its button scrolls the page in some of its tries.
  await expect(page.locator('.primary')).toHaveText('Get verdicts');
  await button(page, 'Get verdicts').click();
  await expect(row(page, LINK)).toContainText('Malicious');
}

test('is it bad: the answer names the worst values, above the mail’s facts', async ({ page, iroh }) => {
  await checkSampleMail(page);
  await expect(page.getByText(/^3 malicious and 1 suspicious among/)).toBeInViewport({ ratio: 1 });
  await expect(region(page, 'Answer')).toContainText(/Malicious: invoice\.pdf\.exe.*says Sample Feed/);
  await expect(values(page).nth(1)).toHaveText(LINK);
  await expect(page.locator('.note.warning')).toHaveCount(0);
  for (const fact of [
    /DMARC\s*fail/,
    /Reply-To.*differs/,
    'Shows www.example.org, leads to login.example.net',
    /invoice\.pdf\.exe.*Malicious.*hides its type/,
  ])
    await expect(mailCards(page)).toContainText(fact);
  await expect(row(page, 'sample.recipient@corp.example')).toContainText('ours');
  await expect(page.getByText('left out of verdicts and sightings')).toBeVisible();
  expect(
    iroh
      .sent(DELIBERATE)
      .map(({ body }) => body)
      .join(),
  ).not.toMatch(/corp\.example|safelinks/);

  const height = async () => (await textBox(page).boundingBox()).height;
  expect(await height()).toBeLessThan(60);
  await textBox(page).click();
  await expect.poll(height).toBeGreaterThan(120);
});

test('did it reach us, and what goes in the ticket', async ({ page }) => {
  await checkSampleMail(page);
  await button(page, 'Find sightings').click();
  await expect(sightings(page)).toContainText('Seen on 2 machines and 1 account');
  await expect(sightings(page)).toContainText(/Outside the organization.*Passive DNS \(sample data\): 3/);
  await expect(sightings(page).getByRole('img', { name: /Timeline/ })).toBeVisible();
  await button(row(page, LINK), 'Details').click();
  await expect(page.locator('.details')).toContainText('A copy of a sign-in page');
  await button(page, 'Copy summary').click();
  await expect.poll(() => clipboard(page)).toContain('sample-laptop-07');
  expect(await downloaded(page, button(page, 'Export CSV'))).toMatch(
    /domain,login\.example\.net,Malicious,.*,4,"sample-laptop-07 \| sample-desktop-12"/,
  );
});

test('sightings that fail can be retried, and none reported is not called unseen', async ({ page, iroh }) => {
  await inspect(page, 'timeout.example.com');
  await page.getByLabel('Select all').check();
  iroh.fault(OBSERVE, answer(403, { error: 'forbidden' }), 1);
  await button(page, 'Find sightings').click();
  await button(sightings(page), 'Retry').click();
  await expect(sightings(page)).toContainText(/No sightings reported.*does not show that nothing reached us/);
  await expect(alert(page)).toContainText('Sample Slow Module');
});

test('all of it survives a reload and a new sign-in with no request, and not a sign-out', async ({
  page,
  iroh,
}) => {
  await checkSampleMail(page);
  await button(page, 'Find sightings').click();
  await expect(sightings(page)).toContainText('Asked about 7 observables');
  const before = await values(page).allTextContents();
  iroh.requests.length = 0;
  await page.clock.install({ time: Date.now() + 5.5 * 60_000 });
  await page.reload();
  await expect(page.getByText('11 checked 5 minutes ago')).toBeVisible();
  iroh.revokeAll();
  await page.reload();
  await authorize(page);
  await expect(values(page)).toHaveText(before);
  await expect(sightings(page)).toContainText('sample-laptop-07');
  expect(iroh.sent('/iroh-')).toEqual([]);
  expect(JSON.stringify(await storedRecords(page))).not.toContain('login.example');
  await button(page, 'Sign out').click();
  await expect.poll(async () => JSON.stringify(await storedRecords(page))).not.toContain('sealed');
});

test('the text box is small from the first frame of a reload, so that no button moves', async ({
  page,
  site,
}) => {
  await checkSampleMail(page);
  site.before = (path) => path.includes('/results-') && new Promise(() => {});
  await page.reload();
  await expect(textBox(page)).toHaveAttribute('rows', '1');
  await expect(values(page)).toHaveCount(0);
});

test('the switch for verdicts is off at first, and remembered', async ({ page }) => {
  const always = page.getByLabel('Get verdicts with every Inspect');
  await expect(always).not.toBeChecked();
  await always.check();
  await page.reload();
  await inspect(page, '203.0.113.9');
  await expect(row(page, '203.0.113.9')).toContainText('Malicious');
});

test('only the partial rows are asked about again', async ({ page, iroh }) => {
  await inspect(
    page,
    [
      ...Array.from({ length: 25 }, (_, index) => `192.0.2.${index}`),
      'timeout.example.com',
      'www.example.com',
    ].join(' '),
  );
  await button(page, 'Get verdicts').click();
  await expect(row(page, 'www.example.com')).toContainText('Clean (partial)');
  iroh.fault(DELIBERATE, answer(200, {}));
  await button(page, 'Ask again for 2 partial rows').click();
  await expect(alert(page)).toHaveCount(0);
  expect(JSON.parse(iroh.sent(DELIBERATE).at(-1).body)).toHaveLength(2);
});

test('a forwarded mail has its own card, and a mailbox a list', async ({ page }) => {
  await openFiles(page, { 'a.eml': mailWith({ 'in.eml': MAIL }) });
  await button(page, 'Inspect').click();
  await expect(mailCards(page)).toHaveText([/in\.eml/, /DMARC\s*not recorded/]);
  await button(page, 'New case').click();
  await openFiles(page, { 'a.mbox': `From a@example.org Mon Jan 1 10:00:00 2024\n${MAIL}\n`.repeat(5) });
  await button(page, 'Inspect').click();
  await expect(mailCards(page)).toHaveCount(5);
});

test('removing a file in a duplicated tab leaves it in the original', async ({ page, context }) => {
  await openFiles(page, { 'a.log': '192.0.2.1' });
  await expect(button(page, 'Remove a.log')).toBeVisible();
  const [copy] = await Promise.all([
    context.waitForEvent('page'),
    page.evaluate(() => void window.open(location.href)),
  ]);
  await button(copy, 'Remove a.log').click();
  await expect(button(copy, 'Inspect')).toBeEnabled();
  await page.reload();
  await button(page, 'Inspect').click();
  await expect(values(page)).toHaveText(['192.0.2.1']);
});
