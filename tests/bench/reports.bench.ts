import { test } from '@playwright/test';
import { generateReport } from '../support/reports/generate.ts';
import { hasLibreOffice, printInChromium, printInLibreOffice } from '../support/reports/lay-out.ts';
import { score, TARGETS } from '../support/reports/score.ts';
import { report } from './report.ts';

/** Tune on seeds below 500 only, so that these stay a fair measure. */
const FIRST_SEED = Number(process.env.SEED ?? 1001);
const REPORTS = Array.from({ length: 60 }, (_, index) => generateReport(FIRST_SEED + index));

async function measure(files) {
  const { values, wrapped, rows, wrong, lost, marked, rates } = await score(REPORTS, files);
  console.log(`  ${values.length} values, ${wrapped.length} of them wrapped; ${rows.length} rows`);
  report(`wrong and unmarked: ${wrong.length}`, 100 * rates.wrong, '%', 100 * TARGETS.wrong);
  report(`lost: ${lost.length}`, 100 * rates.lost, '%', 100 * TARGETS.lost);
  report(`marked: ${marked.length}`, 100 * rates.marked, '%', 100 * TARGETS.marked);
}

test('reports from Chromium', async ({ page }) =>
  measure(await printInChromium(page, REPORTS, { tagged: false })));

test('reports from Chromium, tagged', async ({ page }) =>
  measure(await printInChromium(page, REPORTS, { tagged: true })));

test('reports from LibreOffice', async () => {
  test.skip(!hasLibreOffice(), 'LibreOffice is not installed.');
  await measure(printInLibreOffice(test.info().outputPath(), REPORTS));
});
