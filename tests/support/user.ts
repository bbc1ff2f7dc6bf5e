import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';

export const button = (within, name) => within.getByRole('button', { name, exact: true });
export const textBox = (page) => page.getByRole('textbox', { name: 'Text to inspect' });
export const values = (page) => page.locator('table td > code');
export const alert = (page) => page.getByRole('alert');
export const row = (page, value) =>
  page.getByRole('row').filter({ has: page.getByText(value, { exact: true }) });
export const region = (page, name) => page.getByRole('region', { name, exact: true });

export const fold = (page) => page.getByRole('button', { name: /more from headers and the route$/ });

export async function fromMenu(page, name) {
  await button(page, 'More').click();
  await page.getByRole('menuitem', { name, exact: true }).click();
}

export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export const expectSignedIn = (page, name = 'Sample Analyst') =>
  expect(page.getByRole('banner')).toContainText(name);

/** From the signed-out page. */
export async function authorize(page, name) {
  await button(page, 'Sign in').click();
  await button(page, 'Authorize').click();
  await expectSignedIn(page, name);
}

/** Also waits for whoami, so that the faults a test sets next do not hit it. */
export async function signIn(page, url = './') {
  await page.goto(url);
  const profile = page.waitForResponse(/whoami/);
  await authorize(page);
  await profile;
}

export async function openTab(context) {
  const page = await context.newPage();
  const profile = page.waitForResponse(/whoami/);
  await page.goto('./');
  await profile;
  await expectSignedIn(page);
  return page;
}

export async function goTo(page, name) {
  await page.getByRole('link', { name, exact: true }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
}

export async function inspect(page, text = 'seen at 192.0.2.1') {
  await textBox(page).fill(text);
  await button(page, 'Inspect').click();
}

export async function expectInspectWorks(page, address = '192.0.2.99') {
  await inspect(page, `seen at ${address}`);
  await expect(values(page)).toHaveText([address]);
}

export const openFiles = (page, files) =>
  page.getByLabel('Open file').setInputFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(content),
    })),
  );

/** `trigger` is a button, or the name of an item in the menu. */
export async function downloaded(page, trigger) {
  const start = typeof trigger === 'string' ? fromMenu(page, trigger) : trigger.click();
  const [download] = await Promise.all([page.waitForEvent('download'), start]);
  return readFile(await download.path(), 'utf8');
}

/** Everything in IndexedDB by key, with sealed bytes as text; or, given `patch`, changes the session's record. */
export const storedRecords = (page, patch) =>
  page.evaluate(async (patch) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const database = await done(indexedDB.open('iroh-lens'));
    const store = database.transaction('records', 'readwrite').objectStore('records');
    const [keys, records] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
    const index = keys.findIndex((key) => key.startsWith('session'));
    if (patch) await done(store.put({ ...records[index], ...patch }, keys[index]));
    database.close();
    const show = (_key, value) => {
      if (value instanceof CryptoKey) return { extractable: value.extractable };
      return value instanceof ArrayBuffer ? new TextDecoder('latin1').decode(value) : value;
    };
    return Object.fromEntries(
      keys.map((key, at) => [key, JSON.parse(JSON.stringify(records[at] ?? null, show))]),
    );
  }, patch);

export const storedText = async (page) => JSON.stringify(await storedRecords(page));

export const storedSessions = async (page) =>
  Object.entries(await storedRecords(page)).flatMap(([key, record]) =>
    key.startsWith('session') ? [record] : [],
  );
