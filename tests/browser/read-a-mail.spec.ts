import Papa from 'papaparse';
import { HONEST, LIKELY, mailbox, mailOf, POSSIBLE, reported, SCRIPT } from '../support/assessed-mails.ts';
import { audit } from '../support/audit.ts';
import { MSG, sha256, zip } from '../support/documents.ts';
import { expect, test } from '../support/fixtures.ts';
import { qrPng } from '../support/qr.ts';
import {
  alert,
  authorize,
  button,
  clipboard,
  downloaded,
  goTo,
  openFiles,
  region,
  storedRecords,
} from '../support/user.ts';

const answer = (page) => region(page, 'Answer');
const mails = (page) => page.getByRole('region', { name: /^Mail/ });
const pasteBox = (page) => page.getByRole('textbox', { name: 'Paste a mail' });

async function openPage(page) {
  await page.goto('./');
  await goTo(page, 'Read a mail');
  await expect(pasteBox(page)).toBeVisible();
}

const exportedRows = async (page) =>
  Papa.parse((await downloaded(page, button(page, 'Export mails'))).trim(), { header: true }).data;

const allStorage = async (page) => ({
  records: await storedRecords(page),
  ...(await page.evaluate(async () => ({
    databases: await indexedDB.databases(),
    local: { ...localStorage },
    session: { ...sessionStorage },
    cookie: document.cookie,
  }))),
});

test.beforeEach(({ site, iroh }) => {
  site.configure({ ...iroh.config, ownDomains: 'corp.example' });
});

test('a reported mail gets its answer, card, links, summary and export, and nothing is sent or stored', async ({
  page,
  context,
  site,
  iroh,
}) => {
  const requests = [];
  context.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
  await openPage(page);
  await expect(page.getByRole('main')).toContainText(/Nothing is sent or stored.*What signing in adds/);
  await expect(button(page, 'Sign in')).toHaveCount(1);
  await audit(page, 'read-empty');
  await expect.poll(async () => Object.keys(await storedRecords(page)).join()).toContain('site');
  const before = await allStorage(page);

  await openFiles(page, { 'report.eml': reported(LIKELY) });
  await expect(answer(page).getByRole('heading')).toHaveText('Likely phishing or spam');
  await expect(answer(page)).toContainText(/no module’s verdict.*No module was asked/);
  await expect(mails(page)).toHaveText([/Guide.*sender@example\.org/, /Ours: .*wrapper/]);
  for (const text of ['https://files.example.net/guide?id=7', sha256(SCRIPT)])
    await expect(mails(page).first()).toContainText(text);
  await expect(mails(page).getByRole('link')).toHaveCount(0);
  await expect(region(page, 'Queue')).toHaveCount(0);
  await button(page, 'Copy summary').click();
  await expect.poll(() => clipboard(page)).toMatch(/Likely phishing or spam.*hxxps:\/\/files/s);
  expect(await exportedRows(page)).toMatchObject([{ file: 'report.eml › in.eml', assessment: 'likely' }]);
  await audit(page, 'read-likely');

  expect(iroh.requests).toEqual([]);
  const isOwnFile = (request) => request.startsWith(`GET ${site.url}`) && !request.includes('?');
  expect(requests.filter((request) => !isOwnFile(request) && !request.startsWith('GET blob:'))).toEqual([]);
  expect(await allStorage(page)).toEqual(before);
});

for (const [name, config] of [
  ['no connection', undefined],
  ['a broken config.json', '{ "region": '],
]) {
  test(`it works with ${name}`, async ({ page, site }) => {
    if (config) site.files.set('/config.json', config);
    else site.files.delete('/config.json');
    await openPage(page);
    await openFiles(page, { 'a.eml': HONEST });
    await expect(answer(page)).toContainText('does not rule phishing out');
    await expect(answer(page)).not.toContainText(/(likely|possibly) phishing|safe/i);
    await expect(button(page, 'Sign in')).toHaveCount(0);
    if (!config) await audit(page, 'read-calm');
  });
}

test('a mail can be pasted, put into the box or dropped, with no button', async ({ page }) => {
  await openPage(page);
  await page.evaluate((text) => navigator.clipboard.writeText(text), POSSIBLE);
  await pasteBox(page).press('ControlOrMeta+V');
  await expect(answer(page).getByRole('heading')).toHaveText('Possibly phishing or spam');
  await pasteBox(page).fill(HONEST);
  await expect(mails(page)).toHaveCount(2);
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], 'dropped.eml'));
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  }, LIKELY);
  await expect(mails(page)).toHaveText([/Guide.*Likely/, /Agenda.*Possibly/, /Minutes/]);
  await expect(pasteBox(page)).toHaveValue('');
});

test('zips, mailboxes and .msg stand in one queue, and a QR code’s link is listed', async ({ page }) => {
  await openPage(page);
  const withCode = mailOf({ subject: 'Scan', files: { 'code.png': qrPng('https://qr.example.net/scan') } });
  await openFiles(page, {
    'a.mbox': mailbox([HONEST, POSSIBLE]),
    'b.zip': zip({ 'one.eml': withCode, 'two.eml': LIKELY }),
    'c.msg': MSG,
  });
  const queue = region(page, 'Queue');
  await expect(queue.getByRole('listitem')).toHaveCount(5);
  await expect(page.getByRole('table')).toHaveCount(0);
  await expect(mails(page).first()).toContainText(/Guide.*Likely phishing/);
  const scan = page.getByRole('region', { name: /^Mail \d: Scan/ });
  await scan.getByText('Scan', { exact: true }).click();
  await expect(scan).toContainText(/https:\/\/qr\.example\.net\/scan.*QR code/);
  expect(await exportedRows(page)).toHaveLength(5);
  await audit(page, 'read-queue');
});

test('400 mails each have a region and a row', async ({ page }) => {
  await openPage(page);
  await openFiles(page, { 'a.mbox': mailbox([...Array(399).fill(HONEST), LIKELY]) });
  await expect(answer(page)).toContainText('Likely phishing or spam: 1 of 400 mails');
  await expect(region(page, 'Queue').getByRole('listitem')).toHaveText([/Guide/, /Minutes.*399 mails/]);
  await button(page, 'List its 399 mails').click();
  for (const left of [301, 201, 101, 1]) await button(page, `Show more (${left} left)`).click();
  await expect(mails(page)).toHaveCount(400);
  await expect(mails(page).first()).toContainText('Guide');
  expect(await exportedRows(page)).toHaveLength(400);
});

test('a file with no mail gets a next step, and reading can be cancelled', async ({ page, site }) => {
  await openPage(page);
  await openFiles(page, { 'notes.txt': 'Only words.' });
  await expect(alert(page)).toContainText(/No mail was found in notes\.txt\. Save the mail as \.eml/);
  await expect(answer(page)).toHaveCount(0);
  await button(page, 'Clear').click();

  site.before = (path) => path.includes('/msg-') && new Promise(() => {});
  await openFiles(page, { 'a.eml': LIKELY, 'b.msg': MSG });
  await expect(page.getByText('Reading 2 of 2 files')).toBeVisible();
  await audit(page, 'read-working');
  await button(page, 'Cancel').click();
  await expect(answer(page)).toContainText(/^Likely phishing or spam.*1 of 2 files not read/);
  await expect(alert(page)).toContainText('b.msg: Reading was cancelled');
});

test('the mail stays over a visit to another page, and the browser asks before a sign-in erases it', async ({
  page,
}) => {
  await openPage(page);
  await openFiles(page, { 'a.eml': LIKELY });
  await expect(answer(page)).toBeVisible();
  await goTo(page, 'Setup');
  await goTo(page, 'Read a mail');
  await expect(answer(page)).toContainText('Likely phishing');

  const asked = page.waitForEvent('dialog').then(async (dialog) => {
    await dialog.dismiss();
    return dialog.type();
  });
  await button(page, 'Sign in').click();
  expect(await asked).toBe('beforeunload');
  await expect(answer(page)).toContainText('Likely phishing');

  await button(page, 'Clear').click();
  await authorize(page);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Inspect');
});
