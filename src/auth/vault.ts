import type { Grant } from './grant.ts';
import type { Platform } from './platform.ts';
import { type Sealed, seal, unseal } from './seal.ts';
import type { EndReason } from './state.ts';
import { FORMAT_VERSION, fieldsOf, isNewer, type Store } from './store.ts';

export type { EndReason };

/** The part of a session's record that is not sealed, so that a transaction can compare it. */
export interface Header {
  /** New with every change of tokens. */
  revision: string;
  /** A random id for one user's stay. It outlives a refused grant, but not a sign-out. */
  owner?: string;
  /** IROH's ids of the user and organization, to tell whether the same person came back. */
  subject?: string;
  /** Present when the session ends without use. */
  usedAt?: number;
  reason?: EndReason;
  detail?: string;
  afterLostReply?: boolean;
  /** When IROH ended the session. */
  endedAt?: number;
}

export interface Entry extends Header {
  grant?: Grant;
}

export type Guard = (stored: Header) => boolean;

type SessionRecord = Header & { sealed?: Sealed };

export const notePrefix = (connection: string) => `note ${connection} `;

/** One connection's session record. */
export function createVault(store: Store, connection: string, sweepMore?: Platform['sweepMore']) {
  const key = `session ${connection}`;
  let opened: Entry | undefined;

  const fields = (record: unknown): SessionRecord => ({ revision: '', ...fieldsOf<SessionRecord>(record) });

  async function readRecord(): Promise<SessionRecord> {
    const record = await store.get(key);
    if (record === undefined) return { revision: '', reason: 'none' };
    return isNewer(record) ? { revision: '', reason: 'newer' } : fields(record);
  }

  /** The names are read before the owner, so that a user who signs in meanwhile loses nothing. */
  async function eraseUnownedNotes() {
    await sweepMore?.(store, connection);
    const names = await store.keys(notePrefix(connection));
    if (!names.length) return;
    const { owner, reason } = await readRecord();
    const unowned = names.filter((name) => !name.startsWith(`${notePrefix(connection)}${owner} `));
    if (unowned.length && reason !== 'newer') await store.remove(unowned);
  }

  return {
    readHeader: (): Promise<Header> => readRecord(),
    eraseUnownedNotes,

    async read(): Promise<Entry> {
      const { sealed, ...header } = await readRecord();
      if (header.reason) return header;
      const grant = opened?.revision === header.revision ? opened.grant : await unseal<Grant>(sealed, key);
      if (!grant || !header.owner) return { ...header, reason: 'corrupt' };
      opened = { ...header, grant };
      return opened;
    },

    /** Writes only if the guard accepts what is stored at that moment. */
    async write({ grant, ...header }: Entry, allowed: Guard): Promise<void> {
      const sealed = grant && (await seal(grant, key, store));
      let ownerLeft = !header.owner;
      await store.update(key, (record) => {
        const stored = fields(record);
        const landedBefore = stored.revision === header.revision;
        if (isNewer(record) || landedBefore || !allowed(stored)) return record;
        if (stored.owner && stored.owner !== header.owner) ownerLeft = true;
        const usedAt = header.usedAt && Math.max(header.usedAt, stored.usedAt ?? 0);
        return { ...header, usedAt, sealed, version: FORMAT_VERSION };
      });
      opened = { ...header, grant };
      if (ownerLeft) await eraseUnownedNotes();
    },

    /** Leaves the revision alone, so that it cannot defeat a refresh under way. */
    touch: () =>
      store.update(key, (record) =>
        fields(record).usedAt ? { ...fields(record), usedAt: Date.now() } : record,
      ),

    async erase() {
      await store.remove([key, ...(await store.keys(notePrefix(connection)))]);
      await sweepMore?.(store, connection);
    },
  };
}

export type Vault = ReturnType<typeof createVault>;
