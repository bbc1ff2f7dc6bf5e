import { mkdirSync, writeFileSync } from 'node:fs';
import PostalMime from 'postal-mime';
import { zip } from '../support/documents.ts';
import { DELIBERATE, INSPECT } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { asMailFiles } from '../support/mailboxes.ts';
import { OUTPUT } from '../support/paths.ts';
import { mbox, realisticMail } from '../support/realistic-mails.ts';
import { startSite } from '../support/servers.ts';
import { button, region, signIn } from '../support/user.ts';
import { watchMemory } from './memory.ts';
import { buildParser } from './other-pages.ts';
import { median, report } from './report.ts';

const MAILS = Array.from({ length: 1000 }, (_, number) => realisticMail(number));
const RUNS = 3;

function save(files) {
  mkdirSync(`${OUTPUT}/mailbox`, { recursive: true });
  return Object.entries(files).map(([name, content]) => {
    writeFileSync(`${OUTPUT}/mailbox/${name}`, content);
    return `${OUTPUT}/mailbox/${name}`;
  });
}

async function timeParser(browser, closeLater) {
  const site = closeLater(await startSite());
  for (const [path, content] of await buildParser()) site.files.set(path, content);
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  await page.goto(site.url);
  await page.getByLabel('Mails').setInputFiles(save(asMailFiles(MAILS)));
  const [inBrowser, inNode] = [[], []];
  while (inNode.length < RUNS) {
    inBrowser.push(await page.evaluate(() => timeParsing()));
    const start = performance.now();
    for (const mail of MAILS) await PostalMime.parse(mail);
    inNode.push(performance.now() - start);
  }
  await page.close();
  return { inBrowser: median(inBrowser), inNode: median(inNode) };
}

/**
 * Runs in the page, where Playwright's own queries would count among the long tasks. It drops the files, presses Inspect as
 * soon as it may, and goes on through the verdicts and a walk down the queue.
 */
async function workThrough() {
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  async function until(condition) {
    const deadline = performance.now() + 60_000;
    while (!condition()) {
      if (performance.now() > deadline) throw new Error(`Stuck in ${phase}.`);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    await frame();
  }
  const named = (name) =>
    [...document.querySelectorAll('form button, .answer button')].find(
      (one) => one.textContent === name && !one.disabled,
    );
  const says = (words) => words.test(document.querySelector('.answer .coverage')?.textContent);
  const tasks = [];
  let phase = 'reading';
  new PerformanceObserver((list) =>
    tasks.push(...list.getEntries().map(({ duration }) => ({ phase, duration }))),
  ).observe({ type: 'longtask' });
  const dataTransfer = new DataTransfer();
  for (const file of document.querySelector('#chosen').files) dataTransfer.items.add(file);
  await frame();
  tasks.length = 0;

  const start = performance.now();
  dispatchEvent(new DragEvent('drop', { dataTransfer }));
  await until(() => document.querySelector('.files') && named('Inspect'));
  const read = performance.now() - start;
  phase = 'assessing';
  named('Inspect').click();
  await until(() => document.querySelector('.queue'));
  const assessed = performance.now() - start;
  console.info('assessed');
  phase = 'inspecting';
  await until(() => says(/Found /));
  phase = 'verdicts';
  named('Get verdicts').click();
  await until(() => named('Continue') || says(/\d checked/));
  named('Continue')?.click();
  await until(() => says(/\d checked/) && !document.querySelector('.answer progress'));
  phase = 'the queue';
  for (const key of [...Array(10).fill('ArrowDown'), 'End', 'Home']) {
    document
      .querySelector('.queue [aria-current]')
      .dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
    await frame();
  }
  return { read, assessed, tasks };
}

/** In a browser context of its own, so that no run has another's memory or cases. */
async function run({ browser, site, iroh }, paths) {
  const page = await browser.newPage({ ignoreHTTPSErrors: true, viewport: { width: 1366, height: 768 } });
  await signIn(page, site.url);
  await page.evaluate(() =>
    document.body.append(
      Object.assign(document.createElement('input'), { id: 'chosen', type: 'file', multiple: true }),
    ),
  );
  await page.locator('#chosen').setInputFiles(paths);
  iroh.requests.length = 0;
  const outcome = await watchMemory(browser, async (peakSoFar) => {
    const atAssessment = page
      .waitForEvent('console', { predicate: (message) => message.text() === 'assessed', timeout: 0 })
      .then(peakSoFar);
    return { ...(await page.evaluate(workThrough)), peakAtAssessment: await atAssessment };
  });
  await expect(region(page, 'Queue')).toContainText(/All (100|1,000) mails/);
  await expect(button(page, 'Export mails')).toBeVisible();
  await page.close();
  const longest = outcome.tasks.toSorted((one, other) => other.duration - one.duration)[0];
  return {
    ...outcome,
    longest: longest?.duration ?? 0,
    requests: iroh.sent(INSPECT).length + iroh.sent(DELIBERATE).length,
  };
}

test('a mailbox', async ({ browser, site, iroh, closeLater }) => {
  const parser = await timeParser(browser, closeLater);
  report('postal-mime alone, 1,000 mails, in this browser', parser.inBrowser, 'ms');
  report('postal-mime alone, 1,000 mails, in Node', parser.inNode, 'ms');

  async function measure(files) {
    const paths = save(files);
    const runs = [];
    while (runs.length < RUNS) runs.push(await run({ browser, site, iroh }, paths));
    return (figure) => median(runs.map((one) => one[figure]));
  }
  const small = await measure({ 'small.mbox': mbox(MAILS.slice(0, 100)) });
  report('100 mails: requests with their verdicts', small('requests'), '', 60);
  const inputs = {
    mbox: { 'mails.mbox': mbox(MAILS) },
    zip: { 'mails.zip': zip(asMailFiles(MAILS)) },
    'loose files': asMailFiles(MAILS),
  };
  for (const [kind, files] of Object.entries(inputs)) {
    const large = await measure(files);
    report(`${kind}: read`, large('read'), 'ms');
    report(`${kind}: read and assessed`, large('assessed'), 'ms');
    report(`${kind}: against postal-mime in this browser`, large('assessed') / parser.inBrowser, '×', 4);
    report(`${kind}: against postal-mime in Node`, large('assessed') / parser.inNode, '×');
    if (kind === 'mbox') report(`${kind}: against 100 mails`, large('assessed') / small('assessed'), '×', 12);
    report(`${kind}: longest main-thread task`, large('longest'), 'ms', 100);
    report(`${kind}: the tab's peak, to the assessment`, large('peakAtAssessment'), 'MB', 700);
    report(`${kind}: the tab's peak, to the last verdict`, large('peak'), 'MB', 700);
  }
});
