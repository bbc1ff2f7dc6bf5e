import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from '@playwright/test';
import { INSPECT } from '../support/faults.ts';
import { button, textBox } from '../support/user.ts';

/** After a first run the sandbox answers from memory, so that its extraction is not counted as the app's time. */
export function rememberReplies(iroh) {
  const replies = new Map();
  iroh.fault(INSPECT, async (pass, { body }) => {
    if (!replies.has(body)) replies.set(body, await (await pass()).text());
    return new Response(replies.get(body));
  });
}

/** Runs in the page: drops the files, presses Inspect as soon as it may, and waits for the frame with the outcome. */
async function dropAndInspect(files) {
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
  for (const file of files) dataTransfer.items.add(file);
  const inspect = document.querySelector('form .buttons button');
  const outcome = () => document.querySelector('[role=alert], .answer [role=status]')?.textContent;

  const start = performance.now();
  dispatchEvent(new DragEvent('drop', { dataTransfer }));
  await until(() => document.querySelector('.files') && !inspect.disabled);
  if (!outcome()) {
    inspect.click();
    await until(() => outcome() && !outcome().startsWith('Inspecting'));
  }
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const time = performance.now() - start;
  // Whatever is left of the saving counts among the tasks.
  await new Promise((resolve) => setTimeout(resolve, 500));
  tasks.push(...watcher.takeRecords().map((task) => task.duration));
  return { time, longestTask: Math.max(...tasks), outcome: outcome() };
}

export const runOnce = (page, content, name = 'input.log') => runWithFiles(page, { [name]: content });

export async function runWithFiles(page, contents) {
  await button(page, 'New case').click();
  await expect(page.getByRole('listitem')).toHaveCount(0);
  await page.reload();
  await expect(textBox(page)).toBeVisible();
  const files = await page.evaluateHandle(
    (entries) => entries.map(([name, base64]) => new File([Uint8Array.fromBase64(base64)], name)),
    Object.entries(contents).map(([name, content]) => [name, Buffer.from(content).toString('base64')]),
  );
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('HeapProfiler.collectGarbage');
  const run = page.evaluate(dropAndInspect, files);
  let heap = 0;
  do heap = Math.max(heap, (await devtools.send('Runtime.getHeapUsage')).usedSize / 1e6);
  while (!(await Promise.race([run, sleep(25)])));
  await devtools.detach();
  return { ...(await run), heap };
}
