import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { openStore } from '../../../src/auth/store.ts';
import { connectionsIn, createDirectory } from '../../../src/connections/directory.ts';
import { shownName } from '../../../src/connections/names.ts';
import {
  addConnection,
  editConnection,
  removeConnection,
  setAddedDomains,
} from '../../../src/connections/saved.ts';
import { connectionKey } from '../../../src/iroh/connection.ts';

afterEach(() => vi.unstubAllGlobals());

const SETTINGS = { irohUrl: 'https://iroh.test', clientId: 'client-1', scopes: ['profile'] };
const OTHER = { ...SETTINGS, clientId: 'client-2' };
const OFFERED = { isTyped: false };

const newStore = () => openStore(crypto.randomUUID());
const listIn = async (store) => connectionsIn(await store.get('connections'));

test('two tabs that add one offered name get a connection each', async () => {
  const tabs = [openStore('offered'), openStore('offered')];
  await Promise.all(tabs.map((store) => addConnection(store, SETTINGS, 'IROH Lens', OFFERED)));
  expect((await listIn(tabs[0])).map(shownName)).toEqual(['IROH Lens', 'IROH Lens 2']);
});

test.each(['Sample Co', 'sample  co', 'Default (EU)'])('the typed name %s is refused', async (name) => {
  const store = newStore();
  const first = await addConnection(store, SETTINGS, 'Sample Co');
  await expect(addConnection(store, OTHER, name)).rejects.toThrow(`“${name}” is taken`);
  expect(await listIn(store)).toEqual([first]);
});

test('renaming keeps the key, and frees the old name without sharing its session', async () => {
  const store = newStore();
  const first = await addConnection(store, SETTINGS, 'A');
  const renamed = await editConnection(store, first, SETTINGS, 'B');
  expect(connectionKey(renamed)).toBe(connectionKey(first));
  const second = await addConnection(store, SETTINGS, 'A');
  expect(connectionKey(second)).not.toBe(connectionKey(first));
  await expect(editConnection(store, second, SETTINGS, 'b')).rejects.toThrow('is taken');
  expect((await listIn(store)).map(shownName)).toEqual(['B', 'A']);
});

test('another client is not found under the name that tabs have chosen', async () => {
  const store = newStore();
  const first = await addConnection(store, SETTINGS, 'A');
  const edited = await editConnection(store, first, OTHER, 'A');
  expect([shownName(edited), edited.name === first.name]).toEqual(['A', false]);
});

test('an outdated edit or removal changes nothing', async () => {
  const store = newStore();
  const first = await addConnection(store, SETTINGS, 'A');
  const changed = await editConnection(store, first, { ...SETTINGS, ownDomains: ['a.example'] }, 'A');
  await expect(editConnection(store, first, OTHER, 'A')).rejects.toThrow('was changed');
  await removeConnection(store, changed);
  await expect(editConnection(store, changed, SETTINGS, 'A')).rejects.toThrow('was removed');
  const namesake = await addConnection(store, OTHER, 'A');
  await removeConnection(store, changed);
  expect(await listIn(store)).toEqual([namesake]);
});

test('names and keys stay unique and nothing is lost, even when every write lands twice', async () => {
  const step = fc.record({
    name: fc.constantFrom('A', 'a', 'A 2', 'B'),
    settings: fc.constantFrom(SETTINGS, OTHER),
    isTyped: fc.boolean(),
    edits: fc.option(fc.nat(3)),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 12 }), async (steps) => {
      let record: unknown;
      const store = {
        get: async () => record,
        update: async (_key, change) => {
          record = change(change(record));
        },
      };
      for (const { name, settings, isTyped, edits } of steps) {
        const before = await listIn(store);
        const edited = before[edits];
        const saved = await (edited
          ? editConnection(store, edited, settings, name)
          : addConnection(store, settings, name, { isTyped })
        ).catch((error) => expect(error.message).toContain('is taken') && undefined);
        const after = await listIn(store);
        if (!saved) expect(after).toEqual(before);
        else expect(after).toEqual(edited ? before.with(edits, saved) : [...before, saved]);
        expect(new Set(after.map((one) => one.name)).size).toBe(after.length);
        expect(new Set(after.map((one) => shownName(one).toLowerCase())).size).toBe(after.length);
      }
    }),
  );
});

test('added domains follow config.json on one host, and are never remembered as its own', async () => {
  const folder = 'https://site.test/';
  const store = newStore();
  let config = { ...SETTINGS, ownDomains: ['file.example'] };
  vi.stubGlobal('fetch', async () => Response.json(config));
  const set = (before, after) => setAddedDomains(store, { folder, connection: SETTINGS, before, after });
  await set([], ['added.example', 'file.example']);
  await expect(set([], ['late.example'])).rejects.toThrow('changed in another tab');

  const directory = createDirectory({ store, folder, isSignedIn: async () => true });
  await directory.load();
  expect(directory.site.value.ownDomains).toEqual(['file.example', 'added.example']);
  config = { ...OTHER, ownDomains: ['new.example'] };
  await directory.reloadSite();
  expect(directory.site.value.ownDomains).toEqual(['new.example', 'added.example', 'file.example']);
  expect(JSON.stringify(await store.get(`site ${folder}`))).not.toContain('added.example');

  await set(['added.example', 'file.example'], ['kept.example']);
  await directory.reloadSaved();
  expect(directory.site.value.ownDomains).toEqual(['new.example', 'kept.example']);
  config = { ...SETTINGS, irohUrl: 'https://other.test' };
  await directory.reloadSite();
  expect(directory.site.value.ownDomains).toBeUndefined();
});
