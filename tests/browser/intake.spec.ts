import { docx, logOf, MAIL, PNG, pdf, xlsx } from '../support/documents.ts';
import { answer, INSPECT } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import {
  alert,
  button,
  downloaded,
  expectInspectWorks,
  inspect,
  openFiles,
  signIn,
  storedRecords,
  textBox,
  values,
} from '../support/user.ts';

test.beforeEach(({ page }) => signIn(page));

const csvLines = async (page) =>
  (await downloaded(page, button(page, 'Export CSV'))).trim().split('\r\n').slice(1);

test('pasted text is cleaned, can be seen before it goes, and runs on Ctrl+Enter', async ({ page, iroh }) => {
  await textBox(page).fill('“hxxps://exa\u200bmple[.]com/AbC”');
  await button(page, 'Show what is sent').click();
  await expect(page.locator('pre')).toHaveText('"https://example.com/AbC"');
  await textBox(page).press('Control+Enter');
  await expect(values(page)).toHaveText(['https://example.com/AbC', 'example.com']);
  expect(iroh.inspected()).toEqual(['"https://example.com/AbC"']);
  await inspect(page, String.raw`{"a":"x\n192.0.2.1"}`);
  await expect(values(page)).toHaveText(['192.0.2.1']);
});

test('every kind of file is read, and unreadable ones stop no other', async ({ page, iroh }) => {
  await openFiles(page, {
    'scan.pdf': pdf([]),
    'report.pdf': pdf(
      [
        [50, 700, '192.0.2.1'],
        [200, 700, '192.0.2[.]2'],
        [50, 680, 'https://wrapped-'],
        [50, 668, 'host.example.com/b'],
      ],
      { link: 'https://pdf.example.com/a' },
    ),
    'locked.pdf': pdf([[9, 9, 'text']], { locked: true }),
    'photo.png': PNG,
    'mail.eml': MAIL,
    'page.html':
      '<td>192.0.2.3</td><img src="https://pixel.example.com/p"><script>console.error("ran")</script>',
    'notes.docx': docx('<w:p><w:t>192.0.</w:t><w:t>2.4</w:t></w:p>'),
    'list.xlsx': xlsx(['<c t="s"><v>0</v></c>'], ['<t>192.0.2.5</t>']),
    'windows.txt': Buffer.from('\x93192.0.2.6\x94', 'latin1'),
  });
  await button(page, 'Inspect').click();
  await expect(page.locator('form')).toContainText(
    /scan\.pdf.*scanned.*locked\.pdf.*password.*photo\.png.*image/,
  );
  await expect(values(page).filter({ hasText: '192.0.2.6' })).toBeVisible();
  expect(await values(page).allTextContents()).toEqual(
    expect.arrayContaining([
      ...[1, 2, 3, 4, 5, 44].map((host) => `192.0.2.${host}`),
      'https://pdf.example.com/a',
      'https://wrapped-host.example.com/b',
      'https://pixel.example.com/p',
      'https://mail.example.com/login?id=7',
    ]),
  );
  expect(iroh.inspected().join()).not.toMatch(/%PDF|PNG|<w:/);
});

test('a dropped file and a long paste are listed by size, and survive a reload with the text', async ({
  page,
}) => {
  await textBox(page).fill('typed 192.0.2.1');
  await textBox(page).evaluate(
    (box, long) => {
      const [dataTransfer, clipboardData] = [new DataTransfer(), new DataTransfer()];
      dataTransfer.items.add(new File(['192.0.2.2'], 'dropped.log'));
      clipboardData.setData('text/plain', long);
      box.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
      box.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
    },
    `${'filler '.repeat(50_000)}192.0.2.3`,
  );
  await expect(page.getByRole('listitem')).toHaveText(['dropped.log 9 B×', 'Pasted text 350 kB×']);
  await page.reload();
  await button(page, 'Inspect').click();
  await expect(values(page)).toHaveText(['192.0.2.1', '192.0.2.2', '192.0.2.3']);
  await button(page, 'New case').click();
  await expect(page.getByRole('listitem')).toHaveCount(0);
  await expect.poll(async () => Object.keys(await storedRecords(page)).join()).not.toContain(' draft file ');
});

test('long text from a keyboard lands in one step, in place of the selection', async ({ page }) => {
  await textBox(page).fill('old');
  await page.evaluate(() => {
    window.steps = 0;
    addEventListener('input', () => window.steps++);
  });
  await textBox(page).selectText();
  await page.keyboard.insertText(logOf(300));
  expect(await page.evaluate(() => window.steps)).toBeLessThanOrEqual(1);
  await page.reload();
  await expect(textBox(page)).toHaveValue(logOf(300));
});

/** Keeps a part of the app from loading until the returned function is called. */
function holdBack(site, part) {
  let release: () => void;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  site.before = (path) => path.includes(part) && held;
  return release;
}

test('files opened before their code has loaded keep their order', async ({ page, site }) => {
  const release = holdBack(site, 'results');
  await page.reload();
  const names = [...'abcdef'].map((letter) => `${letter}.log`);
  for (const name of names) await openFiles(page, { [name]: '192.0.2.1' });
  release();
  await expect(page.getByRole('listitem')).toHaveText(names.map((name) => `${name} 9 B×`));
});

test('Inspect is disabled while a file is being read', async ({ page, site }) => {
  const release = holdBack(site, 'worker');
  await openFiles(page, { 'a.txt': '192.0.2.1' });
  await expect(button(page, 'Inspect')).toBeDisabled();
  release();
  await expect(button(page, 'Inspect')).toBeEnabled();
});

test('small files share a worker, which ends when they are read', async ({ page }) => {
  const started = [];
  page.on('worker', (worker) => started.push(worker));
  const names = [...'abcdef'].map((letter) => `${letter}.log`);
  await openFiles(page, Object.fromEntries(names.map((name) => [name, '192.0.2.1'])));
  await expect(page.getByRole('listitem')).toHaveText(names.map((name) => `${name} 9 B×`));
  expect(started).toHaveLength(1);
  await expect.poll(() => page.workers()).toEqual([]);
});

test('Cancel stops one file, and the others go on', async ({ page, site }) => {
  site.before = (path) => path.includes('/pdf-') && new Promise(() => {});
  await openFiles(page, { 'a.log': '192.0.2.1', 'b.pdf': '%PDF-1.4\n', 'c.log': '192.0.2.3' });
  await expect(button(page, 'Remove a.log')).toBeVisible();
  await button(page, 'Cancel reading b.pdf').click();
  await expect(page.getByRole('listitem')).toHaveText(['a.log 9 B×', 'c.log 9 B×']);
  await expect.poll(() => page.workers()).toEqual([]);
});

test('limits are named, and nothing is sent', async ({ page, iroh }) => {
  await button(page, 'Inspect').click();
  await expect(alert(page)).toContainText('nothing to inspect');
  await button(page, 'New case').click();
  await openFiles(page, { 'huge.log': Buffer.alloc(25_000_001, 'a ') });
  await expect(alert(page)).toContainText('25 MB');
  await openFiles(page, { 'one.log': Buffer.alloc(6e6, 'a '), 'two.log': Buffer.alloc(6e6, 'a ') });
  await expect(alert(page)).toContainText('two.log: That is over the limit of 10 MB');
  await page.reload();
  await expect(page.getByRole('listitem')).toHaveText([
    'huge.log 25.0 MB, not read×',
    'one.log 6.0 MB×',
    'two.log 6.0 MB, not read×',
  ]);
  await openFiles(page, { 'three.log': Buffer.alloc(6e6, 'a ') });
  await expect(alert(page)).toContainText('three.log: That is over the limit of 10 MB');
  expect(iroh.sent(INSPECT)).toEqual([]);
});

test('long text goes in pieces that halve when refused, and the size is kept', async ({ page, iroh }) => {
  iroh.fault(INSPECT, (pass, { body }) =>
    body.length > 30_000 ? answer(413, '<h1>Too large</h1>')() : pass(),
  );
  await openFiles(page, { 'big.log': logOf(2500) });
  await button(page, 'Inspect').click();
  await expect(page.getByText('Found 2,500 observables.')).toBeVisible();
  expect(await csvLines(page)).toHaveLength(2500);
  iroh.requests.length = 0;
  await inspect(page, '192.0.2.1');
  await expect(page.getByText('Found 2,501 observables.')).toBeVisible();
  expect(iroh.sent(INSPECT).filter(({ status }) => status !== 200)).toEqual([]);
});

test('a costly run asks first', async ({ page, iroh }) => {
  iroh.fault(INSPECT, (_, { body }) => (body.length > 2100 ? answer(400)() : answer(200, [])()));
  await openFiles(page, { 'big.log': logOf(4500) });
  await button(page, 'Inspect').click();
  await expect(page.getByText(/about 2\d\d of the 8,000 requests/)).toBeVisible();
  expect(iroh.sent(INSPECT).length).toBeLessThan(40);
  await button(page, 'Continue').click();
  await expect(page.getByText('IROH found no observables')).toBeVisible();
});

test('a failed piece leaves a partial result, and Retry sends it alone', async ({ page, iroh }) => {
  iroh.fault(INSPECT, (pass, { body }) => (body.includes('host1000.') ? answer(503)() : pass()));
  await openFiles(page, { 'big.log': logOf(2500) });
  await button(page, 'Inspect').click();
  await expect(page.getByText(/Partial: only 6\d%/)).toBeVisible();
  await expect(values(page).first()).toHaveText('10.0.0.0');
  iroh.heal();
  iroh.requests.length = 0;
  await button(page, 'Retry').click();
  await expect(page.getByText('Found 2,500 observables.')).toBeVisible();
  expect(iroh.inspected()).toEqual([expect.stringContaining('host1000.')]);
});

test('a run can be cancelled, and an older run’s reply does not reach a newer one', async ({
  page,
  iroh,
}) => {
  const first = iroh.hold(INSPECT);
  await inspect(page, '192.0.2.1');
  await first.reached;
  await expect(page.getByRole('progressbar')).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(page.getByRole('status').first()).toHaveText('Cancelled. Nothing was checked.');
  await expect(button(page, 'Retry')).toBeFocused();
  const second = iroh.hold(INSPECT);
  await button(page, 'Retry').click();
  await second.reached;
  await expectInspectWorks(page, '192.0.2.2');
  first.release();
  second.release();
  expect(await csvLines(page)).toEqual([expect.stringContaining('192.0.2.2')]);
});

test('two files of one name are told apart', async ({ page }) => {
  for (const address of ['192.0.2.1', '192.0.2.2']) await openFiles(page, { 'a.log': address });
  await expect(page.getByRole('listitem')).toHaveText(['a.log 9 B×', 'a.log (2) 9 B×']);
  await button(page, 'Inspect').click();
  await expect(page.getByRole('row').last()).toContainText(/192\.0\.2\.2.*a\.log \(2\)/);
});
