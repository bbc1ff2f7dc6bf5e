import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

function residentMegabytes({ id }) {
  const path = `/proc/${id}/status`;
  const kilobytes = existsSync(path) && /VmRSS:\s+(\d+)/.exec(readFileSync(path, 'utf8'))?.[1];
  return (Number(kilobytes ?? 0) * 1024) / 1e6;
}

/** Adds the `peak` of the largest tab's process to what `work` gives, which can ask for the peak so far. It is 0 except on Linux. */
export async function watchMemory(browser, work) {
  const devtools = await browser.newBrowserCDPSession();
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
  await devtools.detach();
  const tabs = processInfo.filter(({ type }) => type === 'renderer');
  let peak = 0;
  const result = work(() => peak);
  do peak = Math.max(peak, ...tabs.map(residentMegabytes));
  while (!(await Promise.race([result, sleep(25)])));
  return { ...(await result), peak };
}
