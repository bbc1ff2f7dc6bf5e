import { setTimeout as sleep } from 'node:timers/promises';
import { test } from '@playwright/test';
import { sampleMail } from '../../src/local/sandbox/sample-mail.ts';
import { createFaultySandbox } from '../support/faults.ts';
import { listen, startSite } from '../support/servers.ts';
import { signIn } from '../support/user.ts';
import { median, report } from './report.ts';

const LATENCY = 200;
const RUNS = 9;

/** Runs in the page: opens the mail, presses each button as soon as it may, and waits for the frame with the verdicts. */
async function timeToVerdicts(mail) {
  const until = (find) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => find() && resolve(observer.disconnect()));
      observer.observe(document, { childList: true, subtree: true, characterData: true, attributes: true });
    }).then(find);
  const enabled = (name) => () =>
    [...document.querySelectorAll('button:enabled')].find((button) => button.textContent === name);
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([mail], 'mail.eml'));

  const start = performance.now();
  dispatchEvent(new DragEvent('drop', { dataTransfer }));
  (await until(enabled('Inspect'))).click();
  (await until(enabled('Get verdicts'))).click();
  await until(() => document.querySelector('table')?.textContent.includes('Malicious'));
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - start;
}

test('the sample mail, with an empty cache and IROH on another origin', async ({ browser }) => {
  const site = await startSite();
  const sandbox = await createFaultySandbox([site.redirectUri]);
  const iroh = await listen((request) => sleep(LATENCY).then(() => sandbox.fetch(request)));
  site.configure({ irohUrl: iroh.origin, clientId: 'client-sandbox', scopes: 'profile inspect enrich:read' });
  site.before = () => sleep(LATENCY);
  const times = [];
  while (times.length < RUNS) {
    const page = await browser.newPage({ ignoreHTTPSErrors: true });
    await signIn(page, site.url);
    await page.waitForLoadState('networkidle');
    times.push(await page.evaluate(timeToVerdicts, sampleMail(Date.now())));
    await page.close();
  }
  report('from opening it to its verdicts', median(times), 'ms', 1600);
  for (const server of [site, iroh]) server.close();
});
