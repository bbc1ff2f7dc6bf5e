import { setTimeout as sleep } from 'node:timers/promises';
import { logOf } from '../support/documents.ts';
import { answer, INSPECT } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { button, signIn, textBox } from '../support/user.ts';
import { median, printMachine, report } from './report.ts';

const RUNS = 5;

/** After a first run the sandbox answers from memory, so that its extraction is not counted as the app's time. */
function rememberReplies(iroh) {
  const replies = new Map();
  iroh.fault(INSPECT, async (pass, { body }) => {
    if (!replies.has(body)) replies.set(body, await (await pass()).text());
    return new Response(replies.get(body));
  });
}

/** Runs in the page: drops the file, presses Inspect as soon as it may, and waits for the frame with the outcome. */
async function dropAndInspect(file) {
  const until = (condition) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => condition() && resolve(observer.disconnect()));
      observer.observe(document, { childList: true, subtree: true, characterData: true, attributes: true });
    });
  const tasks = [0];
  const watcher = new PerformanceObserver((list) =>
    tasks.push(...list.getEntries().map((task) => task.duration)),
  );
  watcher.observe({ type: 'longtask' });
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(file);
  const inspect = document.querySelector('form .primary');
  const outcome = () => document.querySelector('[role=alert], section [role=status]')?.textContent;

  const start = performance.now();
  dispatchEvent(new DragEvent('drop', { dataTransfer }));
  await until(() => document.querySelector('.files') && !inspect.disabled);
  if (!outcome()) {
    inspect.click();
    await until(() => outcome() && !outcome().startsWith('Inspecting'));
  }
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const time = performance.now() - start;
  tasks.push(...watcher.takeRecords().map((task) => task.duration));
  return { time, longestTask: Math.max(...tasks), outcome: outcome() };
}

/** Runs in the page: the time from each change of a filter to the frame that shows it. */
async function timeFilters() {
  const search = document.querySelector('[type=search]');
  const type = (value) => () => Object.assign(search, { value }).dispatchEvent(new Event('input'));
  const toggle = (selector) => Array(2).fill(() => document.querySelector(selector).click());
  const times = [];
  for (const change of [
    ...['1', '10.0.1', 'host', 'host99', ''].map(type),
    ...toggle('.chips button'),
    ...toggle('section .check input'),
  ]) {
    await new Promise((resolve) => setTimeout(resolve, 100));
    const start = performance.now();
    change();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    times.push(performance.now() - start);
  }
  return Math.max(...times);
}

async function runOnce(page, text, name = 'input.log') {
  await button(page, 'Clear').click();
  await expect(page.getByRole('listitem')).toHaveCount(0);
  await page.reload();
  await expect(textBox(page)).toBeVisible();
  const file = await page.evaluateHandle(([text, name]) => new File([text], name), [text, name]);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('HeapProfiler.collectGarbage');
  const run = page.evaluate(dropAndInspect, file);
  let heap = 0;
  do heap = Math.max(heap, (await devtools.send('Runtime.getHeapUsage')).usedSize / 1e6);
  while (!(await Promise.race([run, sleep(25)])));
  await devtools.detach();
  return { ...(await run), heap };
}

test.beforeEach(({ page }) => signIn(page));

test('a log with an observable in every 100 bytes', async ({ page, iroh, browser }) => {
  rememberReplies(iroh);
  async function measure(count) {
    const text = logOf(count);
    await runOnce(page, text);
    const runs = [];
    while (runs.length < RUNS) {
      const run = await runOnce(page, text);
      expect(run.outcome).toBe(`Found ${count.toLocaleString('en')} observables.`);
      runs.push({ ...run, filter: await page.evaluate(timeFilters) });
      iroh.requests.length = 0;
    }
    return (figure) => median(runs.map((run) => run[figure]));
  }
  const [small, large] = [await measure(10_000), await measure(100_000)];
  printMachine(browser);
  report('1 MB: from the drop to the table', small('time'), 'ms', 1000);
  report('1 MB: longest main-thread task (0 means under 50)', small('longestTask'), 'ms', 100);
  report('1 MB: slowest change of a filter', small('filter'), 'ms', 50);
  report('1 MB: peak heap', small('heap'), 'MB');
  report('10 MB: from the drop to the table', large('time'), 'ms');
  report('10 MB: longest main-thread task', large('longestTask'), 'ms');
  report('10 MB: slowest change of a filter', large('filter'), 'ms');
  report('10 MB: peak heap', large('heap'), 'MB', 300);
  report('time for ten times the input', large('time') / small('time'), '×', 12);
});

const PATHOLOGICAL = [
  ['one word', 'a.txt', 'a'],
  ['brackets', 'a.txt', '['],
  ['a path of /../', 'a.txt', '/../', 'http://example.com'],
  ['wrapped links', 'a.txt', 'http://a.example/?url='],
  ['combining marks', 'a.txt', '\u0301\u0323', 'a'],
  ['open tags', 'a.html', '<div>a'],
  ['entities', 'a.html', '&amp'],
  ['backslashes', 'a.json', '\\', '["'],
  ['stray quotes', 'a.csv', '"a"b,'],
  ['soft line breaks', 'a.eml', 'a=\n', 'Content-Transfer-Encoding: quoted-printable\n\n'],
];

test('pathological input', async ({ page, iroh }) => {
  iroh.fault(INSPECT, answer(200, []));
  for (const [kind, name, unit, start = ''] of PATHOLOGICAL) {
    const times = [];
    for (const length of [100_000, 1_000_000]) {
      const { time, outcome } = await runOnce(page, start.padEnd(length, unit), name);
      expect.soft(outcome, kind).toContain('no observables');
      times.push(time);
    }
    report(`${kind}, 1 MB`, times[1], 'ms');
    report(`${kind}, against 100 kB`, times[1] / times[0], '×', 12);
  }
});
