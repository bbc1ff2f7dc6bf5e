import { startCase } from '../support/cases.ts';
import { expect, test } from '../support/fixtures.ts';
import { realisticMail } from '../support/realistic-mails.ts';
import { button, goTo, signIn, storedText } from '../support/user.ts';
import { median, report } from './report.ts';

const CASES = 1000;
const RUNS = 15;

/** Runs in the page: stores every record of the one case again, sealed anew, under other ids and with other values. */
async function copyTheCase(count) {
  const done = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
  const database = await done(indexedDB.open('iroh-lens'));
  const store = () => database.transaction('records', 'readwrite').objectStore('records');
  const cipher = (iv, label) => ({ name: 'AES-GCM', iv, additionalData: new TextEncoder().encode(label) });
  const originals = [];
  for (const label of (await done(store().getAllKeys())).filter((key) => key.startsWith('history '))) {
    const { key, iv, data } = (await done(store().get(label))).sealed;
    originals.push([
      label,
      new TextDecoder().decode(await crypto.subtle.decrypt(cipher(iv, label), key, data)),
    ]);
  }
  const [id, time] = / case (\d+) \S+/.exec(originals[0][0]);
  for (let number = 1; number < count; number++) {
    const newId = ` case ${time - number * 20 * 60_000} ${crypto.randomUUID()}`;
    const copies = originals.map(async ([oldLabel, json]) => {
      const label = oldLabel
        .replace(id, newId)
        .replace(/ (deliberated|observed) \d+/, ` $1 ${time - number * 20 * 60_000}`);
      const text = json.replaceAll(id.trim(), newId.trim()).replaceAll('.example', `-${number}.example`);
      const key = await crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, false, [
        'encrypt',
        'decrypt',
      ]);
      const iv = crypto.getRandomValues(new Uint8Array(12));
      return [
        {
          sealed: {
            key,
            iv,
            data: await crypto.subtle.encrypt(cipher(iv, label), key, new TextEncoder().encode(text)),
          },
          version: 1,
        },
        label,
      ];
    });
    const records = await Promise.all(copies);
    const target = store();
    await Promise.all(records.map((record) => done(target.put(...record))));
  }
  await done(store().count());
  database.close();
  return originals.length;
}

/** Runs in the page: the times to the frames with the list, and with a search that is typed as soon as that is there. */
async function timeListAndSearch() {
  async function timeUntil(step, words) {
    const start = performance.now();
    step();
    while (!words.test(document.querySelector('.cases [role=status]')?.textContent))
      await new Promise((resolve) => setTimeout(resolve, 1));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  }
  const list = await timeUntil(() => document.querySelector('[href="#/cases"]').click(), /^1,000 cases/);
  const type = () =>
    Object.assign(document.querySelector('[type=search]'), { value: 'corp-777[.]example' }).dispatchEvent(
      new Event('input'),
    );
  return { list, search: await timeUntil(type, /^1 of 1,000/) };
}

/** Runs in the page: notes when the frame with the text box comes, and that with the table. */
function noteFrames() {
  globalThis.seenAt = {};
  new MutationObserver(() => {
    for (const selector of ['textarea', 'table'])
      if (document.querySelector(selector) && !(selector in globalThis.seenAt)) {
        globalThis.seenAt[selector] = undefined;
        requestAnimationFrame(() => {
          globalThis.seenAt[selector] = performance.now();
        });
      }
  }).observe(document, { childList: true, subtree: true });
}

test('a thousand stored cases', async ({ page }) => {
  await page.addInitScript(noteFrames);
  await signIn(page);
  await startCase(page, { 'a.eml': realisticMail(1) });
  for (const step of ['Get verdicts', 'Find sightings'])
    await page.locator('.primary', { hasText: step }).click();
  await expect(page.locator('.primary')).toHaveText('Copy summary');
  await expect.poll(() => storedText(page)).not.toContain('draft file');

  async function timeReopening() {
    const runs = [];
    while (runs.length < RUNS) {
      await page.reload();
      await page.waitForFunction(() => seenAt.table);
      runs.push(await page.evaluate(() => seenAt));
      await page.waitForTimeout(1000);
    }
    return {
      page: median(runs.map(({ textarea }) => textarea)),
      case: median(runs.map(({ table }) => table)),
    };
  }
  const withOne = await timeReopening();
  report('records of one case', await page.evaluate(copyTheCase, CASES), '');
  const withAll = await timeReopening();
  for (const step of ['page', 'case']) {
    report(`reopening, to the ${step}: with 1 case`, withOne[step], 'ms');
    report(`reopening, to the ${step}: with 1,000`, withAll[step], 'ms');
    // Two such medians differ by a tenth when nothing has changed.
    report(`reopening, to the ${step}: 1,000 against 1`, withAll[step] / withOne[step], '×', 1.15);
  }

  await button(page, 'New case').click();
  const runs = [];
  while (runs.length < 5) {
    await goTo(page, 'Inspect');
    // So that nothing is left in memory.
    await page.reload();
    await page.waitForTimeout(1000);
    runs.push(await page.evaluate(timeListAndSearch));
  }
  report('the list', median(runs.map(({ list }) => list)), 'ms', 300);
  report('a search by value', median(runs.map(({ search }) => search)), 'ms', 300);
});
