import puppeteer from 'puppeteer-core';
import { pointInFrame } from '../support/preview.ts';
import { FIREFOX } from './installed.ts';

/** Puppeteer turns it off. */
const POPUP_BLOCKER_ON = { 'dom.disable_open_during_load': true };

/** Gives the same few verbs as `startWebKit`. */
export async function startFirefox(_folder) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: FIREFOX,
    acceptInsecureCerts: true,
    defaultViewport: { width: 1280, height: 800 },
    // Firefox's own services resolve to loopback, so nothing leaves the machine.
    extraPrefsFirefox: { 'network.dns.forceResolve': '127.0.0.1', ...POPUP_BLOCKER_ON },
  });
  const known = new Set(await browser.pages());

  function drive(page) {
    known.add(page);
    return {
      goto: (url) => page.goto(url),
      // Puppeteer's `goBack` waits for a load, which a page from the back/forward cache never has.
      back: () => page.evaluate(() => void setTimeout(() => history.back())),
      evaluate: (script, ...args) => page.evaluate(script, ...args),
      click: (xpath) => page.click(`xpath/${xpath}`),
      async clickInFrame(id) {
        const [x, y] = await page.evaluate(pointInFrame, id);
        for (const button of ['left', 'middle']) await page.mouse.click(x, y, { button });
      },
      type: (xpath, text) => page.type(`xpath/${xpath}`, text),
      show: () => page.bringToFront(),
    };
  }

  return {
    close: () => browser.close(),
    newTab: async () => drive(await browser.newPage()),
    windowCount: async () => (await browser.pages()).length,
    async newPopup() {
      const page = (await browser.pages()).find((page) => !known.has(page));
      return page && drive(page);
    },
  };
}
