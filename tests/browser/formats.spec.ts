import { deflate64Zip, withWrongCrc } from '../support/archives.ts';
import {
  docx,
  japanesePdf,
  lockedZip,
  MSG,
  mailWith,
  PROGRAM,
  pdf,
  pdfOf,
  sha256,
  zip,
} from '../support/documents.ts';
import { INSPECT } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { greyImage, LOGO, pixelsOf, png, qrPdf, qrPng, scratched } from '../support/qr.ts';
import {
  alert,
  button,
  downloaded,
  fromMenu,
  openFiles,
  row,
  signIn,
  textBox,
  values,
} from '../support/user.ts';

test.beforeEach(({ page }) => signIn(page));

async function inspectFiles(page, files) {
  await openFiles(page, files);
  await button(page, 'Inspect').click();
  await expect(page.getByText(/^Found \d/)).toBeVisible();
}

test('QR codes are read wherever they are, and a logo is no row', async ({ page }) => {
  const link = (name) => `https://qr.example.net/${name}`;
  const inline = `<img src="cid:logo.png"><img src="cid:code.png"><img src="data:image/png;base64,${qrPng(link('data')).toString('base64')}">`;
  await inspectFiles(page, {
    'a.png': qrPng(link('opened')),
    'a.eml': mailWith({ 'logo.png': LOGO, 'code.png': qrPng(link('inline')) }, { html: inline }),
    'a.pdf': qrPdf(link('image'), link('shapes')),
    'a.docx': docx('<w:p/>', { 'word/media/image1.png': qrPng(link('word')) }),
  });
  for (const [name, place] of Object.entries({
    opened: 'a.png',
    inline: 'a.eml › code.png',
    data: 'a.eml › inline image/png',
    image: 'a.pdf › page 1',
    shapes: 'a.pdf › page 2',
    word: 'a.docx › image1.png',
  }))
    await expect(row(page, link(name))).toContainText(`${place} › QR code`);
  await expect(row(page, sha256(LOGO))).toHaveCount(0);
  await page.getByLabel('Search').fill('page 2');
  await expect(values(page)).toHaveText(['qr.example.net', link('shapes')]);
});

test('a pale QR code is read, and one that cannot be decoded is named', async ({ page }) => {
  const link = (name) => `https://qr.example.net/${name}`;
  const pale = (name) => pixelsOf(link(name), { ink: 238 });
  const inMail = (rows) => mailWith({ 'code.png': png(rows) }, { html: '<img src="cid:code.png">' });
  const inPdf = (rows) =>
    pdfOf(['q 100 0 0 100 50 500 cm /Code Do Q'], {
      objects: [greyImage(rows.length, Buffer.from(rows.flat()))],
      resources: '/XObject << /Code 4 0 R >>',
    });
  await inspectFiles(page, {
    'a.png': png(pale('opened')),
    'a.eml': inMail(pale('mail')),
    'a.pdf': inPdf(pale('pdf')),
    'b.eml': inMail(scratched(pale('lost'))),
    'b.pdf': inPdf(scratched(pale('lost'))),
  });
  for (const name of ['opened', 'mail', 'pdf']) await expect(row(page, link(name))).toContainText('QR code');
  for (const place of ['b.eml › code.png', 'b.pdf › page 1'])
    await expect(page.getByText(`${place}: A QR code was seen`).first()).toBeAttached();
});

test('a file with no text is a result, with no request and no reader fetched', async ({
  page,
  iroh,
  site,
}) => {
  await inspectFiles(page, { 'invoice.pdf.exe': PROGRAM });
  await expect(values(page)).toHaveText([sha256(PROGRAM)]);
  await expect(alert(page)).toHaveCount(0);
  expect(iroh.sent(INSPECT)).toEqual([]);
  // A file's hash can spell anything.
  const names = site.requested.map((path) => path.replace(/-\w{8}\./, '.'));
  expect(names.filter((name) => /pdf|zip|msg|qr|html\.|bcmap/.test(name))).toEqual([]);
});

test('.msg, and a PDF whose character maps come from the site', async ({ page }) => {
  await inspectFiles(page, { 'a.msg': MSG, 'a.pdf': japanesePdf('通信先 192.0.2.9') });
  await expect(row(page, '192.0.2.45')).toContainText('a.msg › list.txt');
  await expect(row(page, '192.0.2.9')).toContainText('a.pdf › page 1');
});

test('zips: Deflate64, a failed checksum, and one that “infected” opens', async ({ page }) => {
  await inspectFiles(page, {
    'wide.zip': deflate64Zip('192.0.2.1 ', 1, '192.0.2.2').archive,
    'bad.zip': withWrongCrc(zip({ 'a.txt': '192.0.2.3' }), 'a.txt'),
    'locked.zip': await lockedZip({ 'a.txt': '192.0.2.4' }, 'infected', { aes: true }),
  });
  await expect(row(page, '192.0.2.2')).toContainText('wide.zip › a.txt');
  await expect(row(page, '192.0.2.3')).toContainText('uncertain');
  await expect(row(page, '192.0.2.4')).toContainText('“infected”');
  await expect(page.getByRole('list', { name: 'Files' })).toContainText(
    'opened with the password “infected”',
  );
});

test('an uncertain value is marked, can be filtered, and is named where the mark cannot go', async ({
  page,
}) => {
  await inspectFiles(page, {
    'a.pdf': pdf([
      [50, 700, '198.51.100.2'],
      [50, 688, '5'],
    ]),
  });
  await button(page, 'Filter').click();
  await page.getByLabel('Only uncertain').check();
  await expect(values(page)).toHaveText(['198.51.100.25', '198.51.100.2']);
  await expect(row(page, '198.51.100.2')).toContainText('uncertain');
  expect(await downloaded(page, button(page, 'Export CSV'))).toMatch(/198\.51\.100\.25,.*uncertain/);
  for (const name of ['Copy', 'Export JSON']) {
    await fromMenu(page, name);
    await expect(
      page.getByText(/^(Copied|Exported).*cannot mark what is uncertain: 198\[\.\]51/),
    ).toBeVisible();
  }
});

test('pasting from a page keeps the links behind its text', async ({ page }) => {
  await page.evaluate(() =>
    navigator.clipboard.write([
      new ClipboardItem({
        'text/plain': new Blob(['Pay here'], { type: 'text/plain' }),
        'text/html': new Blob([`Pay <a class=x href='https://t.example.net/?a=1&b=2'>here</a>`], {
          type: 'text/html',
        }),
      }),
    ]),
  );
  await textBox(page).press('ControlOrMeta+V');
  await expect(textBox(page)).toHaveValue('Pay here\nhttps://t.example.net/?a=1&b=2\n');
});

test('reading shows progress, and can be cancelled', async ({ page, site }) => {
  site.before = (path) => path.includes('/pdf-') && new Promise(() => {});
  await openFiles(page, { 'a.pdf': pdf([]) });
  await expect(page.getByRole('progressbar', { name: 'Reading a.pdf' })).toBeVisible();
  await button(page, 'Cancel reading a.pdf').click();
  await expect(button(page, 'Inspect')).toBeEnabled();
  await expect(alert(page)).toHaveCount(0);
});

for (const [cause, code, message] of [
  ['does not load', undefined, 'could not be loaded'],
  ['is too new for the browser', 'export const read = @;', 'browser is too old'],
]) {
  test(`a PDF is not called damaged when pdf.js ${cause}`, async ({ page, site }) => {
    const path = [...site.files.keys()].find((name) => name.includes('/pdf-'));
    if (code) site.files.set(path, code);
    else site.files.delete(path);
    await openFiles(page, { 'a.pdf': pdf([[9, 9, 'text']]) });
    await expect(alert(page)).toContainText(message);
  });
}
