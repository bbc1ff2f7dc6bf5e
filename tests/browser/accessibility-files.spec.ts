import { gzipSync } from 'node:zlib';
import { withWrongCrc } from '../support/archives.ts';
import { audit } from '../support/audit.ts';
import { lockedZip, PROGRAM, pdf, zip } from '../support/documents.ts';
import { expect, test } from '../support/fixtures.ts';
import { pixelsOf, png, qrPng, scratched } from '../support/qr.ts';
import { ENVELOPED_DATA, opaque, signedData } from '../support/smime.ts';
import { alert, button, openFiles, row, signIn } from '../support/user.ts';

test.describe.configure({ timeout: 180_000 });
test.beforeEach(({ page }) => signIn(page));

test('locked, damaged and refused files', async ({ page }) => {
  const log = Array.from({ length: 200 }, (_, index) => `${index} seen 192.0.2.${index % 3}\n`).join('');
  await openFiles(page, {
    'samples.zip': await lockedZip({ 'a.exe': PROGRAM }, 'infected'),
    'locked.zip': await lockedZip({ 'b.exe': PROGRAM }, 'another'),
    'damaged.zip': withWrongCrc(zip({ 'hosts.txt': 'damaged.example.com' }), 'hosts.txt'),
    'proxy.log.gz': gzipSync(log).subarray(0, -40),
    'huge.log': Buffer.alloc(25_000_001),
  });
  await expect(alert(page)).toContainText('huge.log');
  await button(page, 'Inspect').click();
  await page.getByText('more that could not be read in full').click();
  await button(row(page, 'damaged.example.com'), 'Details').click();
  await expect(page.locator('.details pre')).toHaveText('damaged.example.com');
  await audit(page, 'damaged-files');

  await page.setViewportSize({ width: 360, height: 700 });
  const words = await page.getByText('opened with the password').locator('..').boundingBox();
  const remove = await button(page, 'Remove samples.zip').boundingBox();
  expect(remove.x, 'a long note leaves the button beside it').toBeGreaterThanOrEqual(words.x + words.width);
});

test('a mail that is cut off, and a row that is held back', async ({ page }) => {
  const headers = 'From: a@example.org\nSubject: Cut\nContent-Type: multipart/mixed; boundary=b\n\n';
  await openFiles(page, { 'cut.eml': `${headers}--b\n\nFrom 10.1.2.3, open https://example.com/lo` });
  await button(page, 'Inspect').click();
  await expect(page.getByText('cut off in its text')).toBeVisible();
  await button(row(page, '10.1.2.3'), 'Details').click();
  await expect(page.locator('.details')).toContainText('Held back');
  await audit(page, 'cut-off-held');
});

test('a file that is being read', async ({ page, site }) => {
  site.before = (path) => path.includes('/pdf-') && new Promise(() => {});
  await openFiles(page, { [`${'quarterly-report-'.repeat(4)}.pdf`]: pdf([[50, 700, '192.0.2.1']]) });
  await expect(page.getByRole('progressbar')).toBeVisible();
  await audit(page, 'reading');
});

test('signed and encrypted mail, and QR codes', async ({ page }) => {
  const headers = (subject) => `From: sender@example.org\r\nSubject: ${subject}\r\nMIME-Version: 1.0\r\n`;
  await openFiles(page, {
    'signed.eml': headers('Signed') + opaque(signedData('Content-Type: text/plain\r\n\r\n192.0.2.1')),
    'encrypted.eml': headers('Encrypted') + opaque(ENVELOPED_DATA),
    'code.png': qrPng('https://qr.example.net/a'),
    'scratched.png': png(scratched(pixelsOf('https://qr.example.net/b'))),
  });
  await button(page, 'Inspect').click();
  await expect(row(page, 'https://qr.example.net/a')).toBeVisible();
  await audit(page, 'signed-encrypted-qr');
});
