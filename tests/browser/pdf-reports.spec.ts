import { expect, test } from '@playwright/test';
import { generateReport } from '../support/reports/generate.ts';
import { printInChromium } from '../support/reports/lay-out.ts';
import { score, TARGETS } from '../support/reports/score.ts';

const REPORTS = Array.from({ length: 10 }, (_, index) => generateReport(501 + index));

for (const tagged of [false, true]) {
  test(`reports that Chromium prints ${tagged ? 'with' : 'without'} tags give their values`, async ({
    page,
  }) => {
    const { rates, wrapped, wrong, lost, marked } = await score(
      REPORTS,
      await printInChromium(page, REPORTS, { tagged }),
    );
    expect(wrapped.length).toBeGreaterThan(300);
    expect(rates.wrong, wrong.join('\n')).toBeLessThanOrEqual(TARGETS.wrong);
    expect(rates.lost, lost.join('\n')).toBeLessThanOrEqual(TARGETS.lost);
    expect(rates.marked, marked.join('\n')).toBeLessThanOrEqual(TARGETS.marked);
  });
}
