import type { Grant } from './grant.ts';
import { type Sealed, seal, unseal } from './seal.ts';
import { FORMAT_VERSION, fieldsOf, isNewer, type Store } from './store.ts';

export type EndReason =
  'none' | 'signed-out' | 'idle' | 'refused' | 'expired' | 'corrupt' | 'newer' | 'storage';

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
}

export interface Entry extends Header {
  grant?: Grant;
}

export type Guard = (stored: Header) => boolean;

type SessionRecord = Header & { sealed?: Sealed };

export const notePrefix = (connection: string) => `note ${connection} `;

/** One connection's session record. */
export function createVault(store: Store, connection: string) {
  const key = `session ${connection}`;
  let opened: Entry | undefined;

  const fields = (record: unknown): SessionRecord => ({ revision: '', ...fieldsOf<SessionRecord>(record) });

  return {
    async read(): Promise<Entry> {
      const record = await store.get(key);
      if (record === undefined) return { revision: '', reason: 'none' };
      if (isNewer(record)) return { revision: '', reason: 'newer' };
      const { sealed, ...header } = fields(record);
      if (header.reason) return header;
      const grant = opened?.revision === header.revision ? opened.grant : await unseal<Grant>(sealed, key);
      if (!grant || !header.owner) return { ...header, reason: 'corrupt' };
      opened = { ...header, grant };
      return opened;
    },

    /** Writes only if the guard accepts what is stored at that moment. */
    async write({ grant, ...header }: Entry, allowed: Guard): Promise<void> {
      const sealed = grant && (await seal(grant, key));
      let ownerChanged = false;
      await store.update(key, (record) => {
        const stored = fields(record);
        if (isNewer(record) || !allowed(stored)) return record;
        ownerChanged = stored.owner !== header.owner;
        const usedAt = header.usedAt && Math.max(header.usedAt, stored.usedAt ?? 0);
        return { ...header, usedAt, sealed, version: FORMAT_VERSION };
      });
      opened = undefined;
      if (ownerChanged) await store.remove(await store.keys(notePrefix(connection)));
    },

    /** Leaves the revision alone, so that it cannot defeat a refresh under way. */
    touch: () =>
      store.update(key, (record) =>
        fields(record).usedAt ? { ...fields(record), usedAt: Date.now() } : record,
      ),

    erase: async () => store.remove([key, ...(await store.keys(notePrefix(connection)))]),
  };
}

export type Vault = ReturnType<typeof createVault>;
