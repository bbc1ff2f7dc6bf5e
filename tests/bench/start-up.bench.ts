import { createHash, X509Certificate } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, test } from '@playwright/test';
import { loadCertificate } from '../../src/local/certificate.ts';
import { createSandbox } from '../../src/local/sandbox/sandbox.ts';
import { CERTIFICATES } from '../support/paths.ts';
import { listen, startSite } from '../support/servers.ts';
import { button } from '../support/user.ts';
import { buildBare, buildPeer } from './other-pages.ts';
import { median, printMachine, report } from './report.ts';

const LATENCY = 100;
const RUNS = 21;
/** Times the bare page's. */
const TARGETS = { callback: 1.1, reopen: 1.5 };

/** The three sites and the sandbox, with every request delayed, preflights too. */
async function startServers() {
  const sites = { lens: await startSite(), bare: await startSite(), peer: await startSite() };
  const sandbox = await createSandbox(Object.values(sites).map(({ redirectUri }) => redirectUri));
  const iroh = await listen((request) => sleep(LATENCY).then(() => sandbox.fetch(request)));
  sites.lens.configure({ irohUrl: iroh.origin, clientId: 'client-sandbox' });
  serveInstead(sites.bare, await buildBare(iroh.origin));
  serveInstead(sites.peer, await buildPeer(iroh.origin));
  for (const site of Object.values(sites)) site.before = () => sleep(LATENCY);
  return { sites, iroh };
}

function serveInstead(site, files) {
  site.files.clear();
  for (const [path, content] of files) site.files.set(path, content);
}

/** Runs in the page: logs the time from the request for this document to the frame with the name and a text box. */
function logTimeToName() {
  const shown = () =>
    console.info(performance.now() - performance.getEntriesByType('navigation')[0].fetchStart);
  new MutationObserver((_changes, observer) => {
    const named = document.querySelector('header')?.textContent.includes('Sample Analyst');
    if (!named || !document.querySelector('textarea')) return;
    observer.disconnect();
    requestAnimationFrame(shown);
  }).observe(document, { childList: true, subtree: true, characterData: true });
}

/** It only listens: a locator would run Playwright's own script in the page that is being timed. */
async function timeToName(page, step) {
  const logged = page.waitForEvent('console', (message) => message.type() === 'info');
  await step();
  return Number((await logged).text());
}

async function visit(context, site) {
  await context.addInitScript(logTimeToName);
  const first = await context.newPage();
  await first.goto(site.url);
  await button(first, 'Sign in').click();
  const callback = await timeToName(first, () => button(first, 'Authorize').click());
  await first.waitForLoadState('networkidle');
  await first.close();
  const second = await context.newPage();
  const reopen = await timeToName(second, () => second.goto(site.url));
  await context.close();
  return { callback, reopen };
}

/** Chromium caches nothing from a host whose certificate it does not trust, so that decides the case. */
async function trustFlag() {
  const { publicKey } = new X509Certificate((await loadCertificate(CERTIFICATES)).cert);
  const hash = createHash('sha256').update(publicKey.export({ type: 'spki', format: 'der' }));
  return `--ignore-certificate-errors-spki-list=${hash.digest('base64')}`;
}

for (const cached of [false, true]) {
  test(`start-up, ${cached ? 'with' : 'without'} an HTTP cache`, async ({ launchOptions }) => {
    const args = [...launchOptions.args, ...(cached ? [await trustFlag()] : [])];
    const browser = await chromium.launch({ ...launchOptions, args });
    const { sites, iroh } = await startServers();
    const visits = { lens: [], bare: [], peer: [] };
    for (let run = 0; run < RUNS; run++) {
      for (const [name, site] of Object.entries(sites))
        visits[name].push(await visit(await browser.newContext({ ignoreHTTPSErrors: !cached }), site));
    }
    printMachine(browser);
    for (const [step, target] of Object.entries(TARGETS)) {
      const timeOf = (name) => median(visits[name].map((times) => times[step]));
      report(`${step}: IROH Lens`, timeOf('lens'), 'ms');
      report(`${step}: the bare page`, timeOf('bare'), 'ms');
      report(`${step}: oidc-client-ts`, timeOf('peer'), 'ms');
      report(`${step}: beside the bare page`, timeOf('lens') / timeOf('bare'), '×', target);
      report(`${step}: beside oidc-client-ts`, timeOf('lens') / timeOf('peer'), '×', 1);
    }
    await browser.close();
    for (const server of [...Object.values(sites), iroh]) server.close();
  });
}
