import { logOf } from '../support/documents.ts';
import { answer, INSPECT } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { signIn } from '../support/user.ts';
import { median, printMachine, report } from './report.ts';
import { rememberReplies, runOnce } from './run-once.ts';

const RUNS = 5;

/** Runs in the page: the time from each change of a filter to the frame that shows it. */
async function timeFilters() {
  const search = document.querySelector('[type=search]');
  const type = (value) => () => Object.assign(search, { value }).dispatchEvent(new Event('input'));
  const toggle = (selector) => Array(2).fill(() => document.querySelector(selector).click());
  document.querySelector('.rows .opens').click();
  while (!document.querySelector('.chips')) await new Promise((resolve) => setTimeout(resolve, 50));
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
  report('10 MB: longest main-thread task', large('longestTask'), 'ms', 100);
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
