import type { Keeper } from './keeper.ts';
import { type Sealed, seal, unseal } from './seal.ts';
import { FORMAT_VERSION, fieldsOf, type Store } from './store.ts';
import { notePrefix } from './vault.ts';

const SHARED_BYTES = 1_000_000;

let shared: Uint8Array<ArrayBuffer> | undefined;

/** The bytes hold until the next call. A buffer for each of a mailbox's records would linger, at 100 MB in all. */
function encodeInShared(text: string) {
  shared ??= new Uint8Array(SHARED_BYTES);
  const encoder = new TextEncoder();
  const { read, written } = encoder.encodeInto(text, shared);
  return read === text.length ? shared.subarray(0, written) : encoder.encode(text);
}

/** Sealed values whose keys begin with `prefix`. `afterWrite` is given the name that was written. */
export function createSealedRecords(
  store: Store,
  prefix: () => string | Promise<string>,
  afterWrite: (name: string) => Promise<void>,
) {
  async function readMany<T>(names: string[]) {
    const start = await prefix();
    const stored = await store.getMany(names.map((name) => start + name));
    const open = (record: unknown, index: number) =>
      unseal<T>(fieldsOf<{ sealed: Sealed }>(record).sealed, start + names[index]);
    return Promise.all(stored.map(open));
  }

  return {
    readMany,
    read: async <T>(name: string) => (await readMany<T>([name]))[0],

    async names(beginning = '') {
      const start = await prefix();
      return (await store.keys(start + beginning)).map((key) => key.slice(start.length));
    },

    async write(name: string, value: unknown) {
      const key = (await prefix()) + name;
      await store.set(key, {
        sealed: await seal(value, key, store, encodeInShared),
        version: FORMAT_VERSION,
      });
      await afterWrite(name);
    },

    async remove(names: string[]) {
      const start = await prefix();
      await store.remove(names.map((name) => start + name));
    },
  };
}

/** One user's data beside the session (profile, opened files): sealed, and erased when they sign out. */
export function createNotes(store: Store, keeper: Keeper, connection: string, owner: string) {
  const prefix = `${notePrefix(connection)}${owner} `;
  return createSealedRecords(
    store,
    () => prefix,
    async (name) => {
      // A sign-out may have swept the notes just before this one landed.
      if ((await keeper.sync()).owner !== owner) await store.remove([prefix + name]);
    },
  );
}

export type Notes = ReturnType<typeof createNotes>;
