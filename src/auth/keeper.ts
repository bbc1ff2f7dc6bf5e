import { signal } from '@preact/signals-core';
import type { Entry, Guard, Vault } from './vault.ts';

export const IDLE_LIMIT = 30 * 60_000;
const SAVE_AGAIN_AFTER = 2000;

export type Change = Omit<Entry, 'revision'>;

/** This tab's view of the session. The vault is the truth, except for a change that it has refused to take. */
export function createKeeper(vault: Vault, announce: () => void) {
  const entry = signal<Entry>();
  /** A change lives in this tab alone, and is being offered to storage again. */
  const unsaved = signal(false);
  let change: { next: Entry; allowed: Guard } | undefined;
  let queue: Promise<unknown> = Promise.resolve();
  let saveTimer: ReturnType<typeof setTimeout> | undefined;

  const latest = () => change?.next ?? entry.peek();

  function stage(next: Change, guard: Guard) {
    const earlier = change;
    change = {
      next: { ...next, revision: crypto.randomUUID() },
      allowed: (stored) => guard(stored) || !!earlier?.allowed(stored),
    };
  }

  async function save({ next, allowed }: NonNullable<typeof change>) {
    try {
      await vault.write(next, allowed);
    } catch (error) {
      const stored = await vault.read();
      if (stored.reason === 'newer' || !allowed(stored)) return;
      if (next.owner) throw error;
      // A full disk refuses writes but allows deletes, and a sign-out needs no more.
      await vault.erase();
    }
    announce();
  }

  async function flush() {
    const saving = change;
    if (!saving) return;
    clearTimeout(saveTimer);
    try {
      await save(saving);
      if (change === saving) change = undefined;
      unsaved.value = !!change && unsaved.peek();
    } catch {
      unsaved.value = true;
      saveTimer = setTimeout(() => sync().catch(() => {}), SAVE_AGAIN_AFTER);
    }
  }

  async function load(): Promise<Entry> {
    await flush();
    let current = change?.next ?? (await vault.read());
    const { usedAt } = current;
    if (!change && usedAt && Date.now() - usedAt >= IDLE_LIMIT) {
      stage({ reason: 'idle' }, (stored) => stored.usedAt === usedAt);
      return load();
    }
    // A sign-out may have been asked for while the read was under way.
    current = change?.next ?? current;
    entry.value = current;
    return current;
  }

  /** Reads are queued, so an old one cannot land after a newer one. */
  function sync(): Promise<Entry> {
    const result = queue.then(load);
    queue = result.catch(() => {
      entry.value ??= { revision: '', reason: 'storage' };
    });
    return result;
  }

  function commit(next: Change, guard: Guard) {
    stage(next, guard);
    return sync();
  }

  return {
    entry,
    unsaved,
    latest,
    sync,
    commit,
    /** Takes effect only if nothing happened since `seen`: no other refresh, no sign-in and no sign-out. */
    replace(seen: Entry, next: Change) {
      const unchanged = (header?: Entry) => header?.revision === seen.revision;
      return unchanged(latest()) ? commit(next, unchanged) : sync();
    },
    /** Takes no lock and needs no network. */
    async signOut() {
      // Shown once stored, so that a reload right after cannot undo it, but not later than this if storage hangs.
      setTimeout(() => {
        entry.value = latest();
      }, 200);
      await commit({ reason: 'signed-out' }, () => true).catch(() => {
        entry.value = { revision: '', reason: 'signed-out' };
      });
    },
  };
}

export type Keeper = ReturnType<typeof createKeeper>;
