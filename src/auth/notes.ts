import type { Keeper } from './keeper.ts';
import { type Sealed, seal, unseal } from './seal.ts';
import { fieldsOf, putRecord, type Store } from './store.ts';
import { notePrefix } from './vault.ts';

/** One user's data beside the session (profile, opened files): sealed, and erased when they sign out. */
export function createNotes(store: Store, keeper: Keeper, connection: string, owner: string) {
  const prefix = `${notePrefix(connection)}${owner} `;
  const remove = (names: string[]) => store.remove(names.map((name) => prefix + name));
  return {
    remove,
    names: async () => (await store.keys(prefix)).map((key) => key.slice(prefix.length)),

    async read<T>(name: string) {
      const { sealed } = fieldsOf<{ sealed: Sealed }>(await store.get(prefix + name));
      return unseal<T>(sealed, prefix + name);
    },

    async write(name: string, value: unknown) {
      await putRecord(store, prefix + name, { sealed: await seal(value, prefix + name, store) });
      // A sign-out may have swept the notes just before this one landed.
      if ((await keeper.sync()).owner !== owner) await remove([name]);
    },
  };
}

export type Notes = ReturnType<typeof createNotes>;
