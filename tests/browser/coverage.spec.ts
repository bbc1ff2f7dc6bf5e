// The page claims only what was checked, and loses nothing.

import { mailWith } from '../support/documents.ts';
import { answer, DELIBERATE, INSPECT, OBSERVE, rewrite } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { ENTRY } from '../support/mails.ts';
import {
  alert,
  button,
  clipboard,
  fold,
  inspect,
  openFiles,
  region,
  row,
  signIn,
  values,
} from '../support/user.ts';

/** The first is suspicious and was never seen, and the second is malicious and was on two machines. */
const UNSEEN = '198.51.100.23';
const SEEN = 'login.example.net';

const BROKEN_MAIL = `From: a@example.org\nX-Long: ${'a'.repeat(3_000_000)}\n\nText`;

const ALL_CLEAR = /No sightings reported/;

const sightings = (page) => region(page, 'Sightings');
const answerCard = (page) => region(page, 'Answer');
const primary = (page) => page.locator('.primary');

const timeOut = (module) => ({ module, code: 'module-timeout', message: 'Timed out', type: 'warning' });
const everyModuleTimesOut = rewrite(({ data }) => ({ errors: data.map(({ module }) => timeOut(module)) }));
const about =
  (value, handler) =>
  (pass, { body }) =>
    body.includes(`"${value}"`) ? handler(pass) : pass();
const never = () => new Promise(() => {});

async function getVerdicts(page, text, count) {
  await inspect(page, text);
  await button(page, 'Get verdicts').click();
  await expect(answerCard(page)).toContainText(`${count} checked`);
}

async function summary(page) {
  await button(page, 'Copy summary').click();
  await expect(page.getByText('Copied the summary.')).toBeVisible();
  return clipboard(page);
}

async function expectSameAfterReload(page, part) {
  const before = await part.textContent();
  await page.reload();
  await expect(part).toHaveText(before);
}

test.beforeEach(async ({ page, site, iroh }) => {
  site.configure({ ...iroh.config, ownDomains: 'corp.example', sandbox: true });
  await signIn(page);
});

test.describe('a reload', () => {
  test('during a search leaves it partial, and Retry asks only for the rest', async ({ page, iroh }) => {
    await getVerdicts(page, `${UNSEEN} ${SEEN}`, 2);
    iroh.fault(OBSERVE, about(SEEN, never));
    await button(page, 'Find sightings').click();
    await expect(page.getByRole('list', { name: 'Asked about' })).toContainText(UNSEEN);
    await page.reload();
    await expect(sightings(page)).toContainText(/Partial: only 50%.*Retry/);
    await expect(sightings(page)).toContainText('Not checked yet: 1 value');
    await expect(sightings(page)).not.toContainText(ALL_CLEAR);
    iroh.heal();
    iroh.requests.length = 0;
    await button(sightings(page), 'Retry').click();
    await expect(sightings(page)).toContainText('Seen on 2 machines');
    expect(iroh.sent(OBSERVE).map(({ body }) => body)).toEqual([expect.stringContaining(SEEN)]);
  });

  test('keeps a rate limit’s warning', async ({ page, iroh }) => {
    await getVerdicts(page, SEEN, 1);
    iroh.fault(OBSERVE, answer(429, {}, { 'retry-after': '3172s' }));
    await button(page, 'Find sightings').click();
    await expect(alert(page)).toContainText('rate limit');
    await expectSameAfterReload(page, sightings(page));
  });

  test('keeps a 500’s warning, and the Retry of unfinished verdicts', async ({ page, iroh }) => {
    iroh.fault(DELIBERATE, about('192.0.2.29', answer(500)));
    await inspect(page, Array.from({ length: 30 }, (_, index) => `192.0.2.${index}`).join(' '));
    await button(page, 'Get verdicts').click();
    await expect(answerCard(page)).toContainText(/Stopped\. Partial: only 83%.*HTTP 500/);
    await expectSameAfterReload(page, answerCard(page));
    await expect(primary(page)).toHaveText(['Get verdicts']);
    iroh.heal();
    await button(page, 'Retry').click();
    await expect(answerCard(page)).toContainText('30 checked');
    expect(JSON.parse(iroh.sent(DELIBERATE).at(-1).body)).toHaveLength(5);
  });
});

test('Get reasons on one row is no search of the organization', async ({ page }) => {
  await button(page, 'Use sample unknown mail').click();
  await button(page, 'Inspect').click();
  await button(page, 'Get verdicts').click();
  await button(row(page, '198.51.100.140'), 'Details').click();
  await button(page, 'Get reasons').click();
  await expect(page.getByText('No module gave a judgement.')).toBeVisible();
  await expect(sightings(page)).toContainText('Not checked yet');
  await expect(primary(page)).toHaveText(['Find sightings']);
  expect(await summary(page)).not.toMatch(ALL_CLEAR);
});

test('a module that times out keeps its earlier verdict and sightings, with their age', async ({
  page,
  iroh,
}) => {
  await getVerdicts(page, SEEN, 1);
  await button(page, 'Find sightings').click();
  await expect(sightings(page)).toContainText('Seen on 2 machines');
  await page.clock.install({ time: Date.now() + 5.5 * 60_000 });
  await page.reload();
  for (const api of [DELIBERATE, OBSERVE]) iroh.fault(api, everyModuleTimesOut);
  await button(page, 'Get verdicts').click();
  await expect(row(page, SEEN)).toContainText('Malicious (partial)');
  await expect(answerCard(page)).toContainText(/^1 malicious.*said Sample Reputation.*5 minutes ago.*failed/);
  await button(page, 'Find sightings').click();
  await expect(sightings(page)).toContainText(/Seen on 2 machines.*Timed out.*earlier search, 5 minutes ago/);
  await expectSameAfterReload(page, sightings(page));
});

test('Inspect on unchanged input erases nothing', async ({ page, iroh }) => {
  await getVerdicts(page, SEEN, 1);
  await button(page, 'Find sightings').click();
  await expect(sightings(page)).toContainText('Seen on 2 machines');
  const again = iroh.hold(INSPECT);
  await button(page, 'Inspect').click();
  await again.reached;
  again.release();
  await expect(page.getByText('Found 1 observable.')).toBeVisible();
  await expect(row(page, SEEN)).toContainText('Malicious');
  await expect(sightings(page)).toContainText('Seen on 2 machines');
});

test('Inspect on changed input that fails leaves the results in sight', async ({ page, iroh }) => {
  await getVerdicts(page, SEEN, 1);
  iroh.fault(INSPECT, answer(403), 1);
  await inspect(page, `${SEEN} 192.0.2.1`);
  await expect(answerCard(page)).toContainText(/input has changed.*1 malicious.*HTTP 403/);
  await button(page, 'Inspect').click();
  await expect(answerCard(page)).toContainText(/^1 malicious among 2.*1 not checked yet/);
});

test.describe('what was not read keeps the answer incomplete:', () => {
  test('files that were refused', async ({ page }) => {
    await openFiles(page, { 'a.eml': BROKEN_MAIL, 'b.eml': BROKEN_MAIL, 'c.log': '192.0.2.1' });
    await getVerdicts(page, '', 1);
    await expect(answerCard(page)).toContainText(/the check is incomplete.*2 of 3 files not read/);
    await expectSameAfterReload(page, page.getByRole('main'));
  });

  test('a file that was refused after the results', async ({ page }) => {
    await getVerdicts(page, '192.0.2.1', 1);
    await openFiles(page, { 'a.eml': BROKEN_MAIL });
    await expect(primary(page)).toHaveText(['Inspect']);
    await expect(alert(page)).toContainText('a.eml');
    expect(await summary(page)).toMatch(/^# .*\n\nThe input has changed since/);
    await primary(page).click();
    await expect(answerCard(page)).toContainText(/the check is incomplete.*1 checked.*1 of 1 file not read/);
  });

  test('mails over the limit', async ({ page }) => {
    const mail = 'From a@example.org Mon Jan 1 10:00:00 2024\nFrom: a@example.org\nSubject: Hello\n\nHi\n\n';
    await openFiles(page, { 'a.mbox': mail.repeat(2200) });
    await getVerdicts(page, '', 2);
    await expect(answerCard(page)).toContainText(/the check is incomplete.*200 mails not read/);
  });

  test('a file that was being read at a reload', async ({ page, site }) => {
    site.before = (path) => path.includes('/pdf-') && never();
    await openFiles(page, { 'slow.pdf': '%PDF-1.4\n' });
    await expect(page.getByRole('progressbar', { name: 'Reading slow.pdf' })).toBeVisible();
    await page.reload();
    await expect(alert(page)).toContainText('slow.pdf: It was still being read');
    await getVerdicts(page, '192.0.2.1', 1);
    await expect(answerCard(page)).toContainText(/the check is incomplete.*1 of 1 file not read/);
  });
});

test.describe('a failure is not called an absence:', () => {
  test('a search whose request failed', async ({ page, iroh }) => {
    await getVerdicts(page, SEEN, 1);
    iroh.fault(OBSERVE, answer(403));
    await button(page, 'Find sightings').click();
    await expect(alert(page)).toContainText('HTTP 403');
    await expect(primary(page)).toHaveText(['Find sightings']);
    const text = await summary(page);
    expect(text).toContain('A request for sightings failed');
    expect(text).not.toMatch(/no sightings/i);
  });

  test('sightings and reasons with every module down', async ({ page, iroh }) => {
    await getVerdicts(page, SEEN, 1);
    iroh.fault(OBSERVE, everyModuleTimesOut);
    await button(row(page, SEEN), 'Details').click();
    await button(page, 'Get reasons').click();
    await expect(page.locator('.details')).toContainText('Reasons may be missing');
    await expect(page.locator('.details')).not.toContainText('No module gave a judgement');
    await button(page, 'Find sightings').click();
    await expect(button(sightings(page), 'Retry')).toBeVisible();
    await expect(sightings(page)).toContainText('The search is incomplete');
    await expect(sightings(page)).not.toContainText(ALL_CLEAR);
    iroh.heal();
    await button(sightings(page), 'Retry').click();
    await expect(page.locator('.details')).toContainText('Hosts a page that collects passwords');
    await expect(primary(page)).toHaveText(['Copy summary']);
  });
});

test('a mail that was opened before our domains were set gets its origin anew', async ({
  page,
  site,
  iroh,
}) => {
  const gateway = 'Received: from gw.acme.example (gw.acme.example [192.0.2.9]) by mx.example.com';
  await openFiles(page, {
    'a.eml': mailWith({}, { headers: `${gateway}\n${ENTRY}\nFrom: a@example.org`, html: 'Hi' }),
  });
  await button(page, 'Inspect').click();
  await expect(row(page, '192.0.2.9')).toContainText('origin');
  site.configure({ ...iroh.config, ownDomains: 'acme.example' });
  await page.reload();
  await expect(answerCard(page)).toContainText('Our own domains have changed');
  await button(page, 'Inspect').click();
  await expect(row(page, '198.51.100.7')).toContainText('origin');
  await fold(page).click();
  await expect(row(page, '192.0.2.9')).not.toContainText('origin');
  await expect(values(page).first()).toHaveText('a@example.org');
});
