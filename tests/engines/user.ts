import { expect } from '@playwright/test';

const eventually = (attempt) => expect(attempt).toPass({ timeout: 30_000, intervals: [100] });

export async function openTab(browser, url, type) {
  const tab = await browser.newTab(type);
  await tab.goto(url);
  return userOf(browser, tab);
}

/** What a user does in one tab, on top of an engine's few verbs. */
function userOf(browser, tab) {
  const textOf = (selector) =>
    tab.evaluate((selector) => document.querySelector(selector)?.textContent ?? '', selector);
  const user = {
    ...tab,
    sees: (text, within = 'body') => eventually(async () => expect(await textOf(within)).toContain(text)),
    async press(name) {
      const xpath = `//*[self::button or self::a][normalize-space()="${name}"][not(@disabled)]`;
      const isThere = (xpath) => document.evaluate(`boolean(${xpath})`, document).booleanValue;
      await eventually(async () => expect(await tab.evaluate(isThere, xpath), name).toBe(true));
      await tab.click(xpath);
    },
    /** Presses a button that opens a popup, and gives the user of that. */
    async pressForPopup(name) {
      const before = await browser.windowCount();
      await user.press(name);
      await expect.poll(browser.windowCount).toBe(before + 1);
      const expectClosed = () => expect.poll(browser.windowCount).toBe(before);
      return { ...userOf(browser, await browser.newPopup()), expectClosed };
    },
    async signIn() {
      await user.press('Sign in');
      await user.press('Authorize');
      await user.sees('Sample Analyst', 'header');
    },
    async inspect(text) {
      await user.press('New case');
      await tab.type('//textarea', text);
      await user.pressInspect();
      await user.sees(text, 'table');
    },
    /** The navigation has a link of the same name. */
    async pressInspect() {
      const isReady = () => !document.querySelector('form .buttons > :disabled');
      await eventually(async () => expect(await tab.evaluate(isReady)).toBe(true));
      await tab.click('//form//button[normalize-space()="Inspect"]');
    },
    openFiles: (files) =>
      tab.evaluate(
        (files) => {
          const chosen = new DataTransfer();
          for (const [name, base64] of files)
            chosen.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
          const input = document.querySelector('[type=file]');
          input.files = chosen.files;
          input.dispatchEvent(new Event('change'));
        },
        Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString('base64')]),
      ),
    /** Every record in IndexedDB, and all of the tab's own storage, as text. */
    stored: () =>
      tab.evaluate(async () => {
        const done = (request) =>
          new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
        const database = await done(indexedDB.open('iroh-lens'));
        const records = await done(database.transaction('records').objectStore('records').getAll());
        database.close();
        return JSON.stringify([records, { ...sessionStorage }]);
      }),
  };
  return user;
}
