import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** By commit. */
export const RELEASES = Object.fromEntries(
  readdirSync(import.meta.dirname)
    .filter((name) => name.endsWith('.json'))
    .map((name) => [
      name.replace('.json', ''),
      JSON.parse(readFileSync(join(import.meta.dirname, name), 'utf8')),
    ]),
);

const TIME_IN_NAME = /(?<="(?:draft )?(?:case|file|run) )\d{13}(?= )/g;

/** The app clears notes by the time in their names. All move alike, to keep their order. */
function madeNow({ draft, records }) {
  const json = JSON.stringify({ draft, records });
  const shift = Date.now() - Math.max(...json.match(TIME_IN_NAME).map(Number));
  return JSON.parse(json.replace(TIME_IN_NAME, (time) => Number(time) + shift));
}

/** Runs in the page. It spells out the released format, which must not change along with the source. */
async function writeProfile({ json, duplicated }) {
  const { draft, records } = JSON.parse(json);
  const done = (request) =>
    new Promise((resolve, reject) => {
      request.addEventListener('success', () => resolve(request.result));
      request.addEventListener('error', () => reject(request.error));
    });
  const encode = (text) => new TextEncoder().encode(text);
  const database = await done(indexedDB.open('iroh-lens'));
  const store = () => database.transaction('records', 'readwrite').objectStore('records');
  const session = (await done(store().getAllKeys())).find((key) => key.startsWith('session '));
  const owner = session && (await done(store().get(session))).owner;
  if (!owner) throw new Error('Sign in before seeding a profile.');
  const connection = session.slice('session '.length);

  for (const [name, value] of Object.entries(records)) {
    const label = `note ${connection} ${owner} ${name}`;
    const key = await crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, false, [
      'encrypt',
      'decrypt',
    ]);
    const iv = crypto.getRandomValues(new Uint8Array(12));
    const cipher = { name: 'AES-GCM', iv, additionalData: encode(label) };
    const data = await crypto.subtle.encrypt(cipher, key, encode(JSON.stringify(value)));
    await done(store().put({ sealed: { key, iv, data }, version: 1 }, label));
  }
  // This waits for the last write to be committed.
  await done(store().count());
  database.close();

  const keyOf = (name) => `iroh-lens ${new URL('.', location.href).href} ${name}`;
  // The running app writes its tab's id as it leaves, so this must come after that.
  addEventListener('pagehide', () => {
    sessionStorage.setItem(keyOf(`draft ${connection}`), JSON.stringify({ ...draft, owner }));
    if (duplicated || !draft.tab) sessionStorage.removeItem(keyOf('tab'));
    else sessionStorage.setItem(keyOf('tab'), draft.tab);
  });
}

/** Gives the signed-in user what a release stored, for the next reload to open. Returns it under its new names. */
export async function seedProfile(page, fixture, { duplicated = false } = {}) {
  const profile = madeNow(fixture);
  await page.evaluate(writeProfile, { json: JSON.stringify(profile), duplicated });
  return profile;
}
