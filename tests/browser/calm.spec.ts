import { MAIL } from '../support/documents.ts';
import { expect, test } from '../support/fixtures.ts';
import { PHISH, PHISH_HEADERS } from '../support/mails.ts';
import {
  alert,
  button,
  clipboard,
  downloaded,
  fromMenu,
  inspect,
  openFiles,
  region,
  signIn,
  textBox,
  values,
} from '../support/user.ts';

const mailCards = (page) => page.getByRole('region', { name: /^Mail/ });
const primary = (page) => page.locator('.primary');

test.use({ viewport: { width: 1366, height: 768 } });
test.beforeEach(async ({ page, site, iroh }) => {
  site.configure({ ...iroh.config, ownDomains: 'corp.example', sandbox: true });
  await signIn(page);
});

/** Presses the one primary button, which must be each of these in turn. */
async function follow(page, ...steps) {
  for (const step of steps) {
    await expect(primary(page)).toHaveText([step]);
    await primary(page).click();
  }
}

async function checkUnknownMail(page) {
  await button(page, 'Use sample unknown mail').click();
  await follow(page, 'Inspect', 'Get verdicts', 'Find sightings');
  await expect(region(page, 'Sightings')).toContainText('Asked about 4 observables');
}

/** With the table's own headings, and without the sandbox's samples. */
const controlsBeforeFirstRow = (page) =>
  page.evaluate(
    () =>
      [
        ...document.querySelectorAll('main :is(a, button, input, textarea, summary):not(tbody *, table ~ *)'),
      ].filter((control) => control.checkVisibility() && !control.textContent.startsWith('Use sample'))
        .length,
  );

test('the answer, the sender and who was reached are on the first screen, among few controls', async ({
  page,
}) => {
  await checkUnknownMail(page);
  await expect(primary(page)).toHaveText(['Copy summary']);
  expect(await page.evaluate(() => scrollY)).toBe(0);
  for (const shown of [
    region(page, 'Answer'),
    mailCards(page).getByText('helpdesk@example.org'),
    page.getByText('Seen on 2 machines and 2 accounts'),
    page.getByText('Executed by explorer.exe'),
  ])
    await expect(shown).toBeInViewport({ ratio: 1 });
  // Two of them are the folds for weaker signs and for the preview, and two are the note and Copy reply.
  expect(await controlsBeforeFirstRow(page)).toBeLessThanOrEqual(24);
  await expect(region(page, 'Sightings')).toContainText(/2\+ by.*Threat Quarantined.*blocked/);
  await expect(page.getByRole('list', { name: 'Asked about' })).toContainText('198.51.100.140');
  await expect(alert(page)).toHaveCount(0);
  expect(await downloaded(page, button(page, 'Export CSV'))).toContain(
    'sample-desktop-12: Threat Quarantined',
  );

  await page.setViewportSize({ width: 360, height: 700 });
  const parts = [region(page, 'Answer'), mailCards(page), region(page, 'Sightings'), page.getByRole('table')];
  const tops = await Promise.all(parts.map(async (part) => (await part.boundingBox()).y));
  expect(tops).toEqual(tops.toSorted((one, other) => one - other));
});

test('for a plain list the worst rows are, also after sightings', async ({ page }) => {
  await button(page, 'Use sample text').click();
  await follow(page, 'Inspect', 'Get verdicts', 'Find sightings');
  await expect(page.getByText('Seen on 2 machines')).toBeInViewport({ ratio: 1 });
  await expect(values(page).nth(3)).toBeInViewport({ ratio: 1 });
  // Two of them are the folds for weaker signs and for the preview.
  expect(await controlsBeforeFirstRow(page)).toBeLessThanOrEqual(22);
});

test('the next mail gets an answer of its own', async ({ page }) => {
  await checkUnknownMail(page);
  await expect(button(page, 'Inspect only the new')).toHaveCount(0);
  await openFiles(page, { 'next.eml': PHISH });
  await expect(region(page, 'Answer')).toContainText(/input has changed.*sample-unknown\.eml/);
  await follow(page, 'Inspect only the new');
  await expect(mailCards(page)).toHaveText([/Sample notice/]);
  await expect(region(page, 'Answer')).toContainText(
    /^(Likely|Possibly) phishing or spamWarning.*From next\.eml.*Found/,
  );
  await button(page, 'Copy summary').click();
  await expect.poll(() => clipboard(page)).toContain('next[.]eml');
  expect(await clipboard(page)).not.toMatch(/sample-unknown|sso-check/);
});

test('a mail pasted after another does not run on from it', async ({ page }) => {
  await inspect(page, '192.0.2.1');
  await expect(values(page)).toHaveCount(1);
  await page.evaluate((text) => navigator.clipboard.writeText(text), PHISH_HEADERS);
  await textBox(page).press('ControlOrMeta+End');
  await textBox(page).press('ControlOrMeta+V');
  await button(page, 'Inspect only the new').click();
  await expect(textBox(page)).toHaveValue(PHISH_HEADERS);
  await expect(mailCards(page)).toHaveCount(1);
});

test('a mail pasted into the small box goes after the first, wherever the caret is', async ({ page }) => {
  await inspect(page, MAIL.replaceAll('\r', ''));
  await expect(mailCards(page)).toHaveCount(1);
  await page.evaluate((text) => navigator.clipboard.writeText(text), PHISH);
  await textBox(page).click({ position: { x: 40, y: 10 } });
  await textBox(page).press('ControlOrMeta+V');
  await button(page, 'Inspect').click();
  await expect(mailCards(page)).toHaveText([/Sample notice.*bank@example/, /Visit subject.*sender@example/]);
  await expect(region(page, 'Answer')).toContainText(/phishing or spam: \d of 2 mails/);
});

test('a value pasted into the small box goes on a line of its own, and one pasted at a chosen place goes there', async ({
  page,
}) => {
  await inspect(page, '192.0.2.1 192.0.2.2');
  await expect(values(page)).toHaveCount(2);
  await page.evaluate(() => navigator.clipboard.writeText('a.example.com '));
  await textBox(page).click({ position: { x: 40, y: 10 } });
  await textBox(page).press('ControlOrMeta+V');
  await textBox(page).press('ControlOrMeta+Home');
  await textBox(page).press('ControlOrMeta+V');
  await expect(textBox(page)).toHaveValue('a.example.com 192.0.2.1 192.0.2.2\na.example.com ');
});

test('Ctrl+Enter presses the highlighted button', async ({ page }) => {
  await textBox(page).fill('login.example.net');
  for (const step of ['Inspect', 'Get verdicts', 'Find sightings', 'Copy summary']) {
    await expect(primary(page)).toHaveText([step]);
    await page.keyboard.press('Control+Enter');
  }
  await expect.poll(() => clipboard(page)).toContain('sample-laptop-07');
  await openFiles(page, { 'next.eml': PHISH });
  await expect(button(page, 'Inspect only the new')).toBeEnabled();
  await page.keyboard.press('Control+Enter');
  await expect(region(page, 'Answer')).toContainText('From next.eml.');
});

test('once results are on screen, every copy and export works offline', async ({ page, context }) => {
  await button(page, 'Use sample mail').click();
  await follow(page, 'Inspect');
  await expect(mailCards(page)).toHaveCount(1);
  await expect(values(page).first()).toBeVisible();
  await context.setOffline(true);
  await button(page, 'Copy summary').click();
  await expect.poll(() => clipboard(page)).toContain('DMARC fail');
  await fromMenu(page, 'Copy defanged');
  await expect.poll(() => clipboard(page)).toMatch(/^login\[\.\]example\[\.\]net$/m);
  for (const trigger of [button(page, 'Export CSV'), 'Export JSON', 'Export STIX'])
    expect(await downloaded(page, trigger)).toContain('login.example.net');
});

test('in a list of mails the worst comes first, with its verdict and signs', async ({ page }) => {
  const mails = [MAIL, MAIL, PHISH, MAIL].map(
    (mail) => `From a@example.org Mon Jan 1 10:00:00 2024\n${mail}\n`,
  );
  await openFiles(page, { 'a.mbox': mails.join('') });
  await follow(page, 'Inspect', 'Get verdicts');
  await expect(mailCards(page).first()).toContainText(
    /Sample notice.*Malicious.*phishing or spam.*DMARC failed/,
  );
  await expect(mailCards(page).last()).toContainText('No verdict');
});

test('the menu works by keyboard, and closes when left', async ({ page }) => {
  const item = (name) => page.getByRole('menuitem', { name, exact: true });
  await inspect(page, 'a.example.com');
  await button(page, 'More').press('Enter');
  await expect(item('Copy')).toBeFocused();
  await page.keyboard.press('ArrowUp');
  await expect(page.getByRole('menuitemcheckbox').last()).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(button(page, 'More')).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await expect(item('Copy')).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect.poll(() => clipboard(page)).toBe('a[.]example[.]com');
  await button(page, 'More').click();
  await page.getByRole('heading', { level: 1 }).click();
  await expect(page.getByRole('menu')).toHaveCount(0);
});
