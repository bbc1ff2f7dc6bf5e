import { spawnSync } from 'node:child_process';
import { draw, pdfOf } from '../support/documents.ts';
import { expect, test } from '../support/fixtures.ts';
import { greyImage, qrImage } from '../support/qr.ts';
import { signIn, values } from '../support/user.ts';
import { median, report } from './report.ts';
import { rememberReplies, runOnce } from './run-once.ts';

const RUNS = 5;
const [WIDTH, HEIGHT] = [600, 400];
const IN_CODE = 'https://qr.example.net/last';

/** Like a chart: a gradient, a grid and bars, different on each page. */
function picture(page) {
  const pixels = Buffer.alloc(WIDTH * HEIGHT);
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      const isBar = x % 30 < 18 && y > (Math.floor(x / 30) * 97 + page * 53) % HEIGHT;
      pixels[y * WIDTH + x] = isBar || y % 50 === 0 ? 40 + (page % 60) : 255 - (x >> 4);
    }
  }
  return greyImage(WIDTH, pixels);
}

/** Each page has 40 lines and a picture of its own. The last one's is a QR code. */
function reportOf(length) {
  const pages = Array.from({ length }, (_, page) => page);
  const lines = (page) =>
    Array.from({ length: 40 }, (_, line) => [
      50,
      750 - 12 * line,
      line % 8
        ? 'The sample keeps a list of servers, and tries each of them in turn until one of them answers.'
        : `It then asks host${page}-${line}.example.com for its orders, and waits.`,
    ]);
  return pdfOf(
    pages.map((page) => `${draw(lines(page))} q 300 0 0 200 50 50 cm /Picture${page} Do Q`),
    {
      objects: pages.map((page) => (page === length - 1 ? qrImage(IN_CODE) : picture(page))),
      resources: (page) => `/XObject << /Picture${page} ${4 + page} 0 R >>`,
    },
  );
}

function timePdftotext(input) {
  const start = performance.now();
  return spawnSync('pdftotext', ['-', '-'], { input }).status === 0 ? performance.now() - start : undefined;
}

test('a PDF with a picture on every page', async ({ page, iroh }) => {
  rememberReplies(iroh);
  await signIn(page);
  async function measure(pages, target) {
    const file = reportOf(pages);
    await runOnce(page, file, 'report.pdf');
    const times = [];
    while (times.length < RUNS) {
      const { time, outcome } = await runOnce(page, file, 'report.pdf');
      expect(outcome).toBe(`Found ${(5 * pages + 3).toLocaleString('en')} observables.`);
      times.push(time);
    }
    await page.getByLabel('Search').fill('QR code');
    await expect(values(page)).toContainText([IN_CODE]);
    report(`${pages} pages: from the drop to the table`, median(times), 'ms', target);
    const plain = median(times.map(() => timePdftotext(file)));
    if (plain) report(`${pages} pages: pdftotext, which reads no picture`, plain, 'ms');
    return median(times);
  }
  const [hundred, thousand] = [await measure(100, 3000), await measure(1000)];
  report('time for ten times the pages', thousand / hundred, '×', 12);
});
