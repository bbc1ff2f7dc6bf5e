// A user's history: sealed records that go at sign-out as the notes do, unless that user has chosen to keep them.
// Its id is the owner who began it. Keeping it only stores a pointer to that id, so no record is ever moved.

import { createSealedRecords } from './notes.ts';
import { fieldsOf, putRecord, type Store } from './store.ts';
import { createVault } from './vault.ts';

export const HISTORY_LASTS = 30 * 24 * 3600_000;

/** Removing more in one transaction could outlast the store's patience. */
const KEYS_AT_ONCE = 500;

/** Stored under the user's and the organization's ids. */
interface Pointer {
  historyId: string;
  /** The user has stopped keeping it, so it lasts only while this owner is signed in. */
  onlyFor?: string;
}

export const historyPrefix = (connection: string) => `history ${connection} `;

export const pointerPrefix = (connection: string) => `keep ${connection} `;

const readPointer = async (store: Store, key: string) => fieldsOf<Pointer>(await store.get(key));

const holdsFor = ({ onlyFor }: Partial<Pointer>, owner?: string) => !onlyFor || onlyFor === owner;

/** The first time in a record's name is when its case was made. */
const isExpired = (name: string) => Date.now() - Number(/ (\d{13}) /.exec(name)?.[1]) > HISTORY_LASTS;

/** Erases what has expired, and each history that is neither in use nor kept. It is safe to repeat. */
export async function sweepHistories(store: Store, connection: string) {
  const prefix = historyPrefix(connection);
  // The keys are read before the owner, so that a user who signs in meanwhile loses nothing.
  const keys = await store.keys(prefix);
  const { owner, reason } = await createVault(store, connection).readHeader();
  if (reason === 'newer') return;
  const live = new Set([owner]);
  const unwanted: string[] = [];
  for (const key of await store.keys(pointerPrefix(connection))) {
    const pointer = await readPointer(store, key);
    if (holdsFor(pointer, owner)) live.add(pointer.historyId);
    else unwanted.push(key);
  }
  for (const key of keys) {
    const name = key.slice(prefix.length);
    if (!live.has(name.split(' ')[0]) || isExpired(name)) unwanted.push(key);
  }
  while (unwanted.length) await store.remove(unwanted.splice(0, KEYS_AT_ONCE));
}

/** Also what users have chosen to keep. Only the history of whoever is signed in stays. */
export async function eraseKeptHistories(store: Store, connection: string) {
  await store.remove(await store.keys(pointerPrefix(connection)));
  await sweepHistories(store, connection);
}

/** Without a `subject`, nothing tells that the same user is back, and the history cannot be kept. */
export function openHistory(store: Store, connection: string, owner: string, subject?: string) {
  const vault = createVault(store, connection);
  const pointerKey = pointerPrefix(connection) + subject;
  let knownId: string | undefined;

  async function historyId() {
    if (knownId) return knownId;
    const pointer = await readPointer(store, pointerKey);
    knownId = (holdsFor(pointer, owner) && pointer.historyId) || owner;
    return knownId;
  }

  /** A sign-out may have swept just before a write landed. */
  async function sweepIfSignedOut() {
    if ((await vault.readHeader()).owner !== owner) await sweepHistories(store, connection);
  }

  const prefix = async () => `${historyPrefix(connection)}${await historyId()} `;
  const records = createSealedRecords(store, prefix, sweepIfSignedOut);
  /** A tab can stay open for longer than a record lasts. */
  const names = async (beginning?: string) =>
    (await records.names(beginning)).filter((name) => !isExpired(name));

  return {
    records: { ...records, names },
    canBeKept: !!subject,

    async isKept() {
      const pointer = await readPointer(store, pointerKey);
      return !!pointer.historyId && !pointer.onlyFor;
    },

    async setKept(isKept: boolean) {
      const pointer: Pointer = { historyId: await historyId(), onlyFor: isKept ? undefined : owner };
      await putRecord(store, pointerKey, pointer);
    },
  };
}

export type History = ReturnType<typeof openHistory>;
