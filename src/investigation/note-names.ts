import type { Notes } from '../auth/notes.ts';

/** A closed tab leaves its notes behind, and nothing tells the others, so old ones are cleared by age. */
const KEPT_FOR = 7 * 24 * 3600_000;

export const newNoteName = (kind: 'file' | 'run') => `${kind} ${Date.now()} ${crypto.randomUUID()}`;

/** Small enough that sealing one never holds the page up. */
const TEXT_A_NOTE = 250_000;

export const inSlices = (text: string) =>
  Array.from({ length: Math.ceil(text.length / TEXT_A_NOTE) }, (_, index) =>
    text.slice(index * TEXT_A_NOTE, (index + 1) * TEXT_A_NOTE),
  );

/** A file or a run goes on in notes that are numbered after its name. */
export const numbered = (id: string, number: number) => `${id} ${String(number).padStart(6, '0')}`;

const belongsTo = (ids: string[], name: string) => ids.some((id) => name === id || name.startsWith(`${id} `));

export const namesUnder = async (notes: Notes, ids: string[]) =>
  (await notes.names()).filter((name) => belongsTo(ids, name)).sort();

export const removeUnder = async (notes: Notes, ids: string[]) => notes.remove(await namesUnder(notes, ids));

export async function clearOldNotes(notes: Notes, inUse: string[]) {
  function isAbandoned(name: string) {
    const [, madeAt] = /^(?:file|run) (\d+)/.exec(name) ?? [];
    return Date.now() - Number(madeAt) > KEPT_FOR && !belongsTo(inUse, name);
  }
  const abandoned = (await notes.names()).filter(isAbandoned);
  if (abandoned.length) await notes.remove(abandoned);
}
