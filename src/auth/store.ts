import { createStore, delMany, get, keys, type UseStore, update } from 'idb-keyval';
import { IrohError } from '../iroh/errors.ts';
import { asObject } from '../iroh/json.ts';
import { unlessAborted } from '../iroh/retry.ts';

export interface Store {
  get(key: string): Promise<unknown>;
  /** Reads and writes in one transaction, so no other tab comes between. */
  update(key: string, change: (stored: unknown) => unknown): Promise<void>;
  keys(prefix: string): Promise<string[]>;
  remove(keys: string[]): Promise<void>;
}

/** Every record carries this. Raise it only together with a tested migration. */
export const FORMAT_VERSION = 1;

export const storageFailure = () =>
  new IrohError(
    'storage',
    'This browser’s storage (IndexedDB) cannot be used. Allow site data for this page or free some disk space, then try again.',
  );

export function openStore(database = 'iroh-lens'): Store {
  let connection: UseStore | undefined;

  async function run<T>(operation: (store: UseStore) => Promise<T>): Promise<T> {
    for (let attempt = 0; attempt < 3; attempt++) {
      try {
        connection ??= createStore(database, 'records');
        return await unlessAborted(operation(connection), AbortSignal.timeout(3000));
      } catch {
        // idb-keyval holds on to a closed or hung connection, so recovery needs a new store.
        connection = undefined;
      }
    }
    throw storageFailure();
  }

  return {
    get: (key) => run((store) => get(key, store)),
    update: (key, change) => run((store) => update(key, change, store)),
    keys: async (prefix) => (await run(keys)).map(String).filter((key) => key.startsWith(prefix)),
    remove: (names) => run((store) => delMany(names, store)),
  };
}

export const isNewer = (record: unknown) => Number(asObject(record).version) > FORMAT_VERSION;

/** The fields of a record in today's format; none if it is missing or in another. */
export const fieldsOf = <T>(record: unknown) =>
  (asObject(record).version === FORMAT_VERSION ? record : {}) as Partial<T>;

export const putRecord = (store: Store, key: string, fields: object) =>
  store.update(key, (stored) => (isNewer(stored) ? stored : { ...fields, version: FORMAT_VERSION }));
