import AxeBuilder from '@axe-core/playwright';
import { expect } from './fixtures.ts';
import { OUTPUT } from './paths.ts';

/** Also leaves a screenshot of each state, to be looked at. */
export async function audit(page, state) {
  for (const [colorScheme, width] of [
    ['dark', 360],
    ['light', 360],
    ['dark', 1200],
    ['light', 1200],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 700 });
    const name = `${state}-${colorScheme}-${width}`;
    await page.screenshot({ path: `${OUTPUT}/screens/${name}.png`, fullPage: true, caret: 'initial' });
    const { violations } = await new AxeBuilder({ page })
      .options({ preload: false })
      .setLegacyMode()
      .analyze();
    expect
      .soft(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        name,
      )
      .toEqual([]);
    expect
      .soft(await page.evaluate(() => document.documentElement.scrollWidth), name)
      .toBeLessThanOrEqual(width);
  }
}
