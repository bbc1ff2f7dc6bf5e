import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSite } from '../../src/local/site.ts';
import { expect, test } from '../support/fixtures.ts';
import { OUTPUT, ROOT } from '../support/paths.ts';
import { alert, button, openFiles, region, signIn, textBox } from '../support/user.ts';
import { FILES, REFUSED, TEXT } from './inputs.ts';
import { exportedRows, listedFiles, mailRegions, mailSubjects } from './shown.ts';

const commit = process.env.RELEASE ?? '';
if (!/^[0-9a-f]{7,40}$/.test(commit)) throw new Error('Set RELEASE to the hash of a released commit.');

const LARGEST_FIXTURE = 80_000;

/** With the commit's own lock file, so that it is the site that users got. */
function buildRelease() {
  const site = join(OUTPUT, 'releases', commit);
  const source = `${site}-source`;
  const run = (command, ...flags) => execFileSync(command, flags, { cwd: source });
  for (const folder of [site, source]) rmSync(folder, { recursive: true, force: true });
  mkdirSync(source, { recursive: true });
  run('git', '-C', ROOT, 'archive', '--output', join(source, 'source.tar'), commit);
  run('tar', '-xf', 'source.tar');
  run('npm', 'ci', '--ignore-scripts');
  run('npm', 'run', 'build');
  renameSync(join(source, 'dist'), site);
  rmSync(source, { recursive: true });
  return site;
}

/** Runs in the page, since the keys cannot leave it. */
async function readProfile() {
  const done = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
  const database = await done(indexedDB.open('iroh-lens'));
  const store = database.transaction('records').objectStore('records');
  const [keys, stored] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
  database.close();
  const session = keys.findIndex((key) => key.startsWith('session '));
  const connection = keys[session].slice('session '.length);
  const prefix = `note ${connection} ${stored[session].owner} `;
  const records = {};
  for (const [index, label] of keys.entries()) {
    if (!label.startsWith(prefix) || label === `${prefix}profile`) continue;
    const { key, iv, data } = stored[index].sealed;
    const cipher = { name: 'AES-GCM', iv, additionalData: new TextEncoder().encode(label) };
    const bytes = await crypto.subtle.decrypt(cipher, key, data);
    records[label.slice(prefix.length)] = JSON.parse(new TextDecoder().decode(bytes));
  }
  const draftKey = Object.keys(sessionStorage).find((key) => key.endsWith(` draft ${connection}`));
  return { draft: JSON.parse(sessionStorage.getItem(draftKey)), records };
}

async function press(page, name, path) {
  await Promise.all([page.waitForResponse(path), button(page, name).click()]);
  await expect(page.getByRole('progressbar')).toHaveCount(0);
}

test(`record what ${commit} stores`, async ({ page, site, iroh }) => {
  const built = await readSite(buildRelease());
  site.files.clear();
  for (const [path, content] of built) site.files.set(path, content);
  site.configure({ ...iroh.config, ownDomains: 'corp.example' });
  await signIn(page);

  await textBox(page).fill(TEXT);
  for (const file of FILES) {
    await openFiles(page, file);
    await expect(listedFiles(page).last()).toContainText(Object.keys(file)[0]);
    await expect(button(page, 'Inspect')).toBeEnabled();
  }
  await expect(alert(page)).toContainText(REFUSED);
  await button(page, 'Show what is sent').click();
  const sent = await page.locator('.preview pre').textContent();
  await button(page, 'Hide what is sent').click();

  await press(page, 'Inspect', /iroh-inspect/);
  await press(page, 'Get verdicts', /deliberate/);
  const machines = region(page, 'Sightings').locator('.assets > li > b');
  // The release that brought sightings also brought the mails' cards.
  if (await button(page, 'Find sightings').count()) {
    await press(page, 'Find sightings', /observe\//);
    await expect(machines.first()).toBeVisible();
    await expect(mailRegions(page).first()).toBeVisible();
  }
  expect(iroh.inspected()).toEqual([sent]);

  const names = (files) => files.locator('b').allTextContents();
  const shown = {
    rows: await exportedRows(page),
    files: await names(listedFiles(page).filter({ hasNotText: ', not read' })),
    refused: await names(listedFiles(page).filter({ hasText: ', not read' })),
    machines: await machines.allTextContents(),
    subjects: await mailSubjects(page),
    warnings: await page.locator('p.note.warning').allTextContents(),
    alerts: await alert(page).allInnerTexts(),
    sent,
  };

  // A reply may be shown before it is stored.
  await page.waitForTimeout(2000);
  const fixture = JSON.stringify({ ...(await page.evaluate(readProfile)), shown });
  expect(fixture).not.toMatch(/eyJ|(access|refresh)_?token/i);
  expect(Buffer.byteLength(fixture)).toBeLessThan(LARGEST_FIXTURE);
  writeFileSync(join(import.meta.dirname, `${commit}.json`), `${fixture}\n`);
});
