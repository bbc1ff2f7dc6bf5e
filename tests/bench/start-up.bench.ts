import { createHash, X509Certificate } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, test } from '@playwright/test';
import { loadCertificate } from '../../src/local/certificate.ts';
import { createSandbox } from '../../src/local/sandbox/sandbox.ts';
import { CERTIFICATES } from '../support/paths.ts';
import { listen, startSite } from '../support/servers.ts';
import { authorize } from '../support/user.ts';
import { buildPeer } from './peer/build.ts';
import { median, printMachine, report } from './report.ts';

const LATENCY = 100;
const RUNS = 21;
const TARGETS = { callback: 0.7, reopen: 0.8 };

/** Both sites and the sandbox, with every request delayed, preflights too. */
async function startServers() {
  const [lens, peer] = [await startSite(), await startSite()];
  const sandbox = await createSandbox([lens.redirectUri, peer.redirectUri]);
  const iroh = await listen((request) => sleep(LATENCY).then(() => sandbox.fetch(request)));
  lens.configure({ irohUrl: iroh.origin, clientId: 'client-sandbox' });
  peer.files.clear();
  for (const [path, content] of await buildPeer(iroh.origin)) peer.files.set(path, content);
  for (const site of [lens, peer]) site.before = () => sleep(LATENCY);
  return { lens, peer, iroh };
}

/** Runs in the page: the time from the request for this document to the frame with the name and a text box. */
function timeToName() {
  window.nameShown = new Promise((resolve) => {
    const shown = () => resolve(performance.now() - performance.getEntriesByType('navigation')[0].fetchStart);
    new MutationObserver(() => {
      const named = document.querySelector('header')?.textContent.includes('Sample Analyst');
      if (named && document.querySelector('textarea')) requestAnimationFrame(shown);
    }).observe(document, { childList: true, subtree: true, characterData: true });
  });
}

async function visit(context, site) {
  await context.addInitScript(timeToName);
  const first = await context.newPage();
  await first.goto(site.url);
  await authorize(first);
  const callback = await first.evaluate(() => window.nameShown);
  await first.waitForLoadState('networkidle');
  await first.close();
  const second = await context.newPage();
  await second.goto(site.url);
  const reopen = await second.evaluate(() => window.nameShown);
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
  test(`start-up beside oidc-client-ts, ${cached ? 'with' : 'without'} an HTTP cache`, async ({
    launchOptions,
  }) => {
    const args = [...launchOptions.args, ...(cached ? [await trustFlag()] : [])];
    const browser = await chromium.launch({ ...launchOptions, args });
    const open = () => browser.newContext({ ignoreHTTPSErrors: !cached });
    const { lens, peer, iroh } = await startServers();
    const [ours, theirs] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      ours.push(await visit(await open(), lens));
      theirs.push(await visit(await open(), peer));
    }
    printMachine(browser);
    for (const [step, target] of Object.entries(TARGETS)) {
      const [own, other] = [ours, theirs].map((runs) => median(runs.map((times) => times[step])));
      report(`${step}: IROH Lens`, own, 'ms');
      report(`${step}: oidc-client-ts`, other, 'ms');
      report(`${step}: ratio`, own / other, '×', target);
    }
    await browser.close();
    for (const server of [lens, peer, iroh]) server.close();
  });
}
