import { isIdle } from './keeper.ts';
import { dropExpiredPending } from './pending.ts';
import type { Platform } from './platform.ts';
import { PROBE_PREFIX } from './seal.ts';
import { signOutMark } from './sign-out-mark.ts';
import type { EndReason } from './state.ts';
import { createVault, type Header } from './vault.ts';

/** How long the work of a user whom IROH signed out waits for their return. */
const WORK_WAITS = 7 * 24 * 3600_000;

/** The `connectionKey` in a record's key: a JSON list of three strings. */
const CONNECTION_IN_KEY = /^(?:session|note|history|keep|pause|client-auth) (\[(?:"(?:[^"\\]|\\.)*",?){3}\])/;

export interface SweepOptions {
  /** The keys of all connections that anything on this origin still offers. Without it, none counts as gone. */
  offered?: string[];
  /** The user is leaving, so no ended session's work is kept for a return. */
  atSignOut?: boolean;
}

function reasonToEnd(header: Header, connection: string, atSignOut?: boolean): EndReason | undefined {
  if (!header.owner) return undefined;
  if (signOutMark(connection).names(header.owner)) return 'signed-out';
  if (isIdle(header)) return 'idle';
  const abandoned = atSignOut || Date.now() - (header.endedAt ?? Infinity) > WORK_WAITS;
  return header.reason && abandoned ? 'signed-out' : undefined;
}

/** Erases all that no live session owns, for every connection. It is safe to repeat, and to run in two tabs at once. */
export async function sweep(
  { store, announce, sweepMore }: Platform,
  { offered, atSignOut }: SweepOptions = {},
) {
  const keys = await store.keys('');
  const connectionOf = (key: string) => CONNECTION_IN_KEY.exec(key)?.[1];
  for (const connection of new Set(keys.flatMap((key) => connectionOf(key) ?? []))) {
    const vault = createVault(store, connection, sweepMore);
    const header = await vault.readHeader();
    if (header.reason === 'newer') continue;
    const reason = reasonToEnd(header, connection, atSignOut);
    if (offered && !offered.includes(connection)) {
      await store.remove(keys.filter((key) => connectionOf(key) === connection));
      announce(header.owner);
    } else if (reason) {
      const unchanged = (stored: Header) =>
        stored.revision === header.revision && stored.usedAt === header.usedAt;
      await vault.write({ revision: crypto.randomUUID(), reason }, unchanged);
      announce();
    } else await vault.eraseUnownedNotes();
  }
  await dropExpiredPending(store);
  const probes = keys.filter((key) => key.startsWith(PROBE_PREFIX));
  if (probes.length) await store.remove(probes);
}
