import { signal } from '@preact/signals-core';
import type { signOutMark } from './sign-out-mark.ts';
import type { Entry, Guard, Header, Vault } from './vault.ts';

export const IDLE_LIMIT = 30 * 60_000;
const SAVE_AGAIN_AFTER = 2000;
const SHOW_SIGN_OUT_AFTER = 300;

export const isIdle = ({ usedAt }: Header) => !!usedAt && Date.now() - usedAt >= IDLE_LIMIT;

export type Change = Omit<Entry, 'revision'>;

/** This tab's view of the session. The vault is the truth, except for a change that it has refused to take. */
export function createKeeper(
  vault: Vault,
  announce: (signedOut?: string) => void,
  mark?: ReturnType<typeof signOutMark>,
) {
  const entry = signal<Entry>();
  /** A change lives in this tab alone, and is being offered to storage again. */
  const unsaved = signal(false);
  let change: { next: Entry; allowed: Guard } | undefined;
  let queue: Promise<unknown> = Promise.resolve();
  /** The owner who last asked to sign out here. */
  let leaver: string | undefined;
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
      if (stored.reason !== 'newer' && allowed(stored)) {
        if (next.owner) throw error;
        // A full disk refuses writes but allows deletes, and a sign-out needs no more.
        await vault.erase();
      }
    }
    if (next.reason === 'signed-out') mark?.clear();
    announce(next.reason === 'signed-out' ? leaver : undefined);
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
    const { usedAt, owner } = current;
    // A tab was closed before its sign-out was stored.
    if (!change && mark?.names(owner)) {
      stage({ reason: 'signed-out' }, (stored) => stored.owner === owner);
      return load();
    }
    if (!change && isIdle(current)) {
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
      leaver = latest()?.owner;
      if (leaver) mark?.set(leaver);
      const stored = commit({ reason: 'signed-out' }, () => true);
      const asked = change;
      // Shown once stored. If storage is slow it is shown all the same, with a warning until it lands.
      setTimeout(() => {
        if (change !== asked) return;
        unsaved.value = true;
        entry.value = latest();
      }, SHOW_SIGN_OUT_AFTER);
      await stored.catch(() => {
        entry.value = { revision: '', reason: 'signed-out' };
      });
    },
    /** Shows another tab's sign-out without reading storage. */
    forget(owner: string) {
      if (entry.peek()?.owner === owner) entry.value = { revision: '', reason: 'signed-out' };
    },
  };
}

export type Keeper = ReturnType<typeof createKeeper>;
