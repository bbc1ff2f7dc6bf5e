import Papa from 'papaparse';
import { mailbox } from '../support/assessed-mails.ts';
import { audit } from '../support/audit.ts';
import { lure, reportOf } from '../support/campaigns.ts';
import { expectListed, note, resolution } from '../support/cases.ts';
import { DELIBERATE } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { button, clipboard, downloaded, goTo, openFiles, region, row, signIn } from '../support/user.ts';

const queue = (page) => region(page, 'Queue');
const entries = (page) => queue(page).getByRole('listitem');
const entry = (page, text) => entries(page).filter({ hasText: text }).getByRole('button').first();
const current = (page) => queue(page).locator('[aria-current]');
const mails = (page) => page.getByRole('region', { name: /^Mail/ });

const copy = (seed) =>
  lure(seed, {
    from: `Sample Payroll <pay${seed}@payroll.example.net>`,
    subject: `Payslip ${seed} is ready`,
    links: [`https://pay.example.net/login?u=${seed}a7`],
    files: { 'payslip.pdf.js': '// A sample.' },
  });

const FILES = {
  'a.eml': lure(1, { subject: 'Lunch', outcome: 'pass', text: 'The menu is at 203.0.113.9 today.' }),
  'b.eml': copy(2),
  'c.eml': reportOf(copy(3)),
  'd.eml': lure(4, { subject: 'Parcel', links: ['https://parcel.example.net/fee'] }),
};

test.beforeEach(({ site, iroh }) => {
  site.configure({ ...iroh.config, ownDomains: 'corp.example' });
});

async function inspectFiles(page) {
  await signIn(page);
  await openFiles(page, FILES);
  await button(page, 'Inspect').click();
  await expect(row(page, 'parcel.example.net')).toBeVisible();
}

test('a campaign has its own answer, card, table, requests and summary', async ({ page, iroh }) => {
  await inspectFiles(page);
  await expect(current(page)).toHaveText(/All 4 mails.*1 campaign and 2 single mails/);
  await expect(entries(page).first()).toHaveText(/Payslip.*Likely.*2 mails Same .*colleague@corp\.example/);
  await expect(mails(page)).toHaveCount(5);
  await audit(page, 'queue-all');

  await entry(page, '2 mails').click();
  await expect(region(page, 'Answer')).toContainText('2 of 2 mails');
  await expect(region(page, 'Campaign')).toContainText(/payslip\.pdf\.js.*colleague@.*user2@.*user3@/);
  await expect(mails(page)).toHaveCount(5);
  await expect(button(page, 'Show text')).toHaveCount(2);
  await expect(row(page, 'parcel.example.net')).toHaveCount(0);
  await button(page, 'Get verdicts').click();
  await expect(row(page, 'pay.example.net')).toContainText('No verdict');
  expect(JSON.stringify(iroh.sent(DELIBERATE).map(({ body }) => body))).not.toContain('parcel');
  await button(page, 'Find sightings').click();
  await expect(region(page, 'Sightings')).toContainText('Asked about');
  await button(page, 'Copy summary').click();
  await expect.poll(() => clipboard(page)).toContain('Payslip 3');
  expect(await clipboard(page)).not.toMatch(/Parcel|Lunch/);
  await audit(page, 'queue-campaign');

  const { data } = Papa.parse((await downloaded(page, button(page, 'Export mails'))).trim(), {
    header: true,
  });
  expect(data.map(({ campaign }) => campaign)).toEqual(['1', '1', '', '']);
});

test('the choice survives a visit to another page, and a reload', async ({ page }) => {
  await inspectFiles(page);
  await entry(page, 'Parcel').click();
  await goTo(page, 'Profile');
  await goTo(page, 'Inspect');
  await expect(current(page)).toContainText('Parcel');
  await page.reload();
  await expect(current(page)).toContainText('Parcel');
  await expect(region(page, 'Answer')).toContainText('From d.eml.');
  await expect(page.getByRole('region', { name: /^Mail \d: Parcel/ })).toContainText('Show preview');
  await audit(page, 'queue-mail');
});

test('the keyboard moves, chooses and folds, from one tab stop', async ({ page }) => {
  await inspectFiles(page);
  await button(page, 'Export mails').press('Tab');
  const steps = [
    ['ArrowDown', '2 mails', 5],
    ['ArrowRight', 'b.eml', 5],
    ['j', 'c.eml', 5],
    ['ArrowLeft', '2 mails', 5],
    ['ArrowLeft', '2 mails', 3],
    ['ArrowDown', 'Parcel', 3],
    ['End', 'Lunch', 3],
    ['ArrowDown', 'Lunch', 3],
    ['k', 'Parcel', 3],
    ['ArrowUp', '2 mails', 3],
    ['ArrowRight', '2 mails', 5],
    ['Home', 'All 4 mails', 5],
  ];
  for (const [key, text, count] of steps) {
    await page.keyboard.press(key);
    await expect(current(page), key).toContainText(text);
    await expect(current(page)).toBeFocused();
    await expect(entries(page)).toHaveCount(count);
  }
  await page.keyboard.press('Tab');
  await expect(queue(page).locator(':focus')).toHaveCount(0);
});

test('verdicts move no entry while the pointer or the focus is in the queue', async ({ page, iroh }) => {
  await inspectFiles(page);
  let release = () => {};
  const released = new Promise((resolve) => {
    release = resolve;
  });
  iroh.fault(DELIBERATE, async (pass) => {
    await released;
    return pass();
  });
  await button(page, 'Get verdicts').click();
  await entry(page, 'Lunch').click();
  release();
  await expect(entries(page).last()).toContainText(/Lunch.*Malicious/);
  await page.mouse.move(0, 0);
  await expect(entry(page, 'Lunch')).toBeFocused();
  await expect(entries(page).last()).toContainText('Lunch');
  await button(page, 'Copy summary').focus();
  await expect(entries(page).first()).toContainText('Lunch');
});

test('a long queue is drawn in part, and the keyboard reaches its end', async ({ page }) => {
  await page.goto('./');
  await goTo(page, 'Read a mail');
  await openFiles(page, { 'a.mbox': mailbox(Array.from({ length: 230 }, (_, seed) => lure(seed))) });
  await expect(entries(page)).toHaveCount(100);
  await button(page, 'Show more (130 left)').click();
  await expect(entries(page)).toHaveCount(200);
  await page.keyboard.press('End');
  await expect(entries(page).last().getByRole('button')).toBeFocused();
  await expect(current(page)).toBeInViewport();
  await expect(entries(page)).toHaveCount(100);
  await expect(region(page, 'Answer')).not.toContainText('230');
  await page.keyboard.press('Home');
  await expect(region(page, 'Answer')).toContainText('230');
});

test('a campaign, a mail and the rest each get a resolution and a note of their own', async ({ page }) => {
  await inspectFiles(page);
  await entry(page, '2 mails').click();
  await resolution(page).selectOption('Malicious');
  await note(page).fill('Purged from both mailboxes');
  await button(page, 'Copy reply').click();
  await expect.poll(() => clipboard(page)).toContain('It is malicious');
  await entry(page, 'Lunch').click();
  await expect(note(page)).toHaveValue('');
  await resolution(page).selectOption('Harmless');
  await expect(queue(page)).toContainText('3 of 4 resolved');
  await button(page, 'Copy summary').click();
  await expect.poll(() => clipboard(page)).toContain('Resolution: Harmless');
  expect(await clipboard(page)).not.toContain('Purged');

  await button(queue(page), /^All 4 mails/).click();
  await resolution(page).selectOption('Spam');
  await expect(queue(page)).toContainText('4 of 4 resolved');
  await entry(page, 'b.eml').click();
  await expect(resolution(page)).toHaveValue('Malicious');
  await expect(region(page, 'Answer')).toContainText('Also noted: Purged');
  await audit(page, 'queue-resolved');
  await expectListed(page, /4 mails in a\.eml.*Purged.*2 Malicious, 1 Spam, 1 Harmless/);
  await page.reload();
  await goTo(page, 'Inspect');
  const { data } = Papa.parse((await downloaded(page, button(page, 'Export mails'))).trim(), {
    header: true,
  });
  expect(data.map((one) => `${one.file[0]} ${one.resolution}`).sort()).toEqual([
    'a Harmless',
    'b Malicious',
    'c Malicious',
    'd Spam',
  ]);
});
