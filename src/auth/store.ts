import { createStore, delMany, getMany, promisifyRequest, set, type UseStore, update } from 'idb-keyval';
import { IrohError } from '../iroh/errors.ts';
import { asObject } from '../iroh/json.ts';
import { unlessAborted } from '../iroh/retry.ts';
import { lifecycle } from './lifecycle.ts';

export interface Store {
  get(key: string): Promise<unknown>;
  getMany(keys: string[]): Promise<unknown[]>;
  /** Overwrites whatever is there. */
  set(key: string, value: unknown): Promise<void>;
  /** Reads and writes in one transaction, so no other tab comes between. */
  update(key: string, change: (stored: unknown) => unknown): Promise<void>;
  keys(prefix: string): Promise<string[]>;
  remove(keys: string[]): Promise<void>;
}

/** Every record carries this. Raise it only together with a tested migration. */
export const FORMAT_VERSION = 1;

/** `code` is the name of the browser's error, such as `QuotaExceededError`. */
export const storageFailure = (code?: string) =>
  new IrohError(
    'storage',
    'This browser’s storage (IndexedDB) cannot be used. Allow site data for this page or free some disk space, then try again.',
    { code },
  );

const ATTEMPTS = 3;
const PATIENCE = 3000;

/** Both throw once a transaction is ending anyway. */
function end(transaction: IDBTransaction | undefined, how: 'abort' | 'commit') {
  try {
    transaction?.[how]();
  } catch {}
}

/** A call that is too slow is made again, and may land twice: every change must be safe to repeat. */
export function openStore(database = 'iroh-lens'): Store {
  let connection: UseStore | undefined;
  const page = lifecycle();

  type Operation<T> = (store: UseStore, commit: () => void) => Promise<T>;

  /** A page that is left takes no open transaction along. */
  async function attempt<T>(operation: Operation<T>, leaving: AbortSignal): Promise<T> {
    let transaction: IDBTransaction | undefined;
    const abort = () => end(transaction, 'abort');
    connection ??= createStore(database, 'records');
    const opened = connection;
    const watched: UseStore = (mode, use) =>
      opened(mode, (records) => {
        transaction = records.transaction;
        if (leaving.aborted) abort();
        return use(records);
      });
    leaving.addEventListener('abort', abort);
    const work = operation(watched, () => end(transaction, 'commit'));
    const done = work.finally(() => leaving.removeEventListener('abort', abort));
    return unlessAborted(done, AbortSignal.timeout(PATIENCE));
  }

  async function run<T>(operation: Operation<T>): Promise<T> {
    let code: string | undefined;
    for (let failures = 0; failures < ATTEMPTS; ) {
      // With no await, the database starts to open while the page's script still runs.
      const leaving = page.presentNow() ?? (await page.present());
      try {
        return await attempt(operation, leaving);
      } catch (error) {
        code = (error as Error | null)?.name;
        // idb-keyval holds on to a closed or hung connection, so recovery needs a new store.
        connection = undefined;
        if (!leaving.aborted) failures++;
      }
    }
    throw storageFailure(code);
  }

  /** Commits as soon as its requests are made. Otherwise a tab that is frozen meanwhile would block all others. */
  const runAtOnce = <T>(operation: (store: UseStore) => Promise<T>) =>
    run((store, commit) =>
      operation((mode, use) =>
        store(mode, (records) => {
          queueMicrotask(commit);
          return use(records);
        }),
      ),
    );

  const readMany = (keys: string[]) => runAtOnce((store) => getMany<unknown>(keys, store));

  return {
    get: async (key) => (await readMany([key]))[0],
    getMany: readMany,
    set: (key, value) => runAtOnce((store) => set(key, value, store)),
    update: (key, change) =>
      run((store, commit) => {
        function changeAndCommit(stored: unknown) {
          const changed = change(stored);
          // Right after the put, so that the write lands even if this page is suspended.
          queueMicrotask(commit);
          return changed;
        }
        return update(key, changeAndCommit, store);
      }),
    keys(prefix) {
      const range = () => IDBKeyRange.bound(prefix, `${prefix}\uffff`);
      return runAtOnce((store) =>
        store('readonly', (records) => promisifyRequest(records.getAllKeys(range()))),
      ) as Promise<string[]>;
    },
    remove: (names) => runAtOnce((store) => delMany(names, store)),
  };
}

export const isNewer = (record: unknown) => Number(asObject(record).version) > FORMAT_VERSION;

/** The fields of a record in today's format; none if it is missing or in another. */
export const fieldsOf = <T>(record: unknown) =>
  (asObject(record).version === FORMAT_VERSION ? record : {}) as Partial<T>;

export const putRecord = (store: Store, key: string, fields: object) =>
  store.update(key, (stored) => (isNewer(stored) ? stored : { ...fields, version: FORMAT_VERSION }));
