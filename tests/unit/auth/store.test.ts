import 'fake-indexeddb/auto';
import { afterEach, expect, test, vi } from 'vitest';
import { createNotes } from '../../../src/auth/notes.ts';
import { openStore } from '../../../src/auth/store.ts';
import { createVault } from '../../../src/auth/vault.ts';
import { connectionsIn } from '../../../src/connections/directory.ts';
import { addConnection, removeConnection } from '../../../src/connections/saved.ts';
import { connectionKey } from '../../../src/iroh/connection.ts';

afterEach(() => vi.restoreAllMocks());

const CONNECTION = { irohUrl: 'https://iroh.test', clientId: 'client-1', scopes: ['profile'] };
const fail = () => {
  throw new DOMException('closed', 'InvalidStateError');
};

test('a lost connection is opened again', async () => {
  const store = openStore('lost');
  await store.update('key', () => 1);
  vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementationOnce(fail);
  expect(await store.get('key')).toBe(1);
});

test('a lasting failure is named, and is not cached', async () => {
  const store = openStore('failing');
  const open = vi.spyOn(indexedDB, 'open').mockImplementation(fail);
  await expect(store.get('key')).rejects.toThrow('IndexedDB');
  open.mockRestore();
  expect(await store.get('key')).toBeUndefined();
});

test('connections saved by two tabs at once are both kept; a newer list is left alone', async () => {
  const [one, two] = [openStore('saved'), openStore('saved')];
  await Promise.all([addConnection(one, CONNECTION, 'A'), addConnection(two, CONNECTION, 'B')]);
  expect(connectionsIn(await one.get('connections')).map(({ name }) => name)).toEqual(['A', 'B']);
  await one.update('connections', () => ({ version: 2 }));
  await expect(removeConnection(one, { ...CONNECTION, name: 'A' })).rejects.toThrow('newer version');
  expect(await one.get('connections')).toEqual({ version: 2 });
});

// Written out by hand, without the code under test: what format 1 stored must open in every later release.
test('format 1 opens whole', async () => {
  const store = openStore('format-1');
  async function put(name, fields, secret) {
    const key = await crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, false, [
      'encrypt',
      'decrypt',
    ]);
    const iv = new Uint8Array(12);
    const data = await crypto.subtle.encrypt(
      { name: 'AES-GCM', iv, additionalData: Buffer.from(name) },
      key,
      Buffer.from(JSON.stringify(secret)),
    );
    await store.update(name, () => ({ version: 1, ...fields, sealed: { key, iv, data } }));
  }
  const header = { revision: 'r', owner: 'o', subject: 'user org', usedAt: 5 };
  const grant = {
    endpoint: { url: 'https://iroh.test/iroh/oauth2/token', clientId: 'client-1', basic: true },
    scopes: ['profile'],
    accessToken: 'access',
    accessLife: { start: 1, length: 600_000 },
    refreshToken: 'refresh',
    refreshLife: { start: 1 },
  };
  await put('session ["https://iroh.test","client-1",""]', header, grant);
  await put('note ["https://iroh.test","client-1",""] o profile', {}, { user: {} });

  expect(await createVault(store, connectionKey(CONNECTION)).read()).toMatchObject({ ...header, grant });
  expect(await createNotes(store, undefined, connectionKey(CONNECTION), 'o').read('profile')).toEqual({
    user: {},
  });
  expect(connectionsIn({ version: 1, connections: [{ ...CONNECTION, name: 'A' }] })).toEqual([
    { ...CONNECTION, name: 'A' },
  ]);
});
