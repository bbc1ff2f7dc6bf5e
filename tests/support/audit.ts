import AxeBuilder from '@axe-core/playwright';
import { expect } from './fixtures.ts';
import { OUTPUT } from './paths.ts';

/** The scheme sets only colours and the width only layout, so two runs of axe cover both schemes and both widths. */
const VIEWS = [
  { colorScheme: 'dark', width: 360, withAxe: true },
  { colorScheme: 'light', width: 360 },
  { colorScheme: 'dark', width: 1200 },
  { colorScheme: 'light', width: 1200, withAxe: true },
];

async function violationsIn(page) {
  // Every rule still runs, but axe does not describe each element that passed.
  const axe = new AxeBuilder({ page }).options({ preload: false, resultTypes: ['violations'] });
  // A mail's frame runs no script, so axe must stay out of it, which its faster legacy mode does not.
  const hasFrame = page.frames().length > 1;
  const { violations } = await (hasFrame ? axe.exclude('iframe') : axe.setLegacyMode()).analyze();
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

/** Also leaves a screenshot of each view, to be looked at. */
export async function audit(page, state) {
  for (const { colorScheme, width, withAxe } of VIEWS) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 700 });
    const name = `${state}-${colorScheme}-${width}`;
    await page.screenshot({ path: `${OUTPUT}/screens/${name}.png`, fullPage: true, caret: 'initial' });
    if (withAxe) expect.soft(await violationsIn(page), name).toEqual([]);
    expect
      .soft(await page.evaluate(() => document.documentElement.scrollWidth), name)
      .toBeLessThanOrEqual(width);
  }
}
