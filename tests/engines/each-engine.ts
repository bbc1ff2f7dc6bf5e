import { startFirefox } from './firefox.ts';
import { openTab } from './user.ts';
import { startWebKit } from './webkit.ts';

/** Declares the tests once for each engine, with `open` to get a tab. */
export function inEachEngine(base, declare) {
  for (const [name, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
    const test = base.extend({
      open: async ({ site }, use, { outputDir }) => {
        const browser = await start(outputDir);
        await use((url = site.url, type = 'tab') => openTab(browser, url, type));
        await browser.close();
      },
    });
    test.describe(name, () => declare(test));
  }
}
