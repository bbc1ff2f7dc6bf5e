import type { Notes } from '../auth/notes.ts';

/** A closed tab leaves its notes behind, and nothing tells the others, so old ones are cleared by age. */
const KEPT_FOR = 7 * 24 * 3600_000;

export const newNoteName = (kind: 'file' | 'run') => `${kind} ${Date.now()} ${crypto.randomUUID()}`;

export async function clearOldNotes(notes: Notes, inUse: string[]) {
  function isAbandoned(name: string) {
    const [, madeAt] = /^(?:file|run) (\d+)/.exec(name) ?? [];
    return Date.now() - Number(madeAt) > KEPT_FOR && !inUse.includes(name);
  }
  const abandoned = (await notes.names()).filter(isAbandoned);
  if (abandoned.length) await notes.remove(abandoned);
}
