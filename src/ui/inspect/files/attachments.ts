import type { Signal } from '@preact/signals';
import type { Notes } from '../../../auth/notes.ts';
import { byteLength, InputError, MAX_TEXT_BYTES, tooMuchText } from '../../../observables/limits.ts';
import { readInWorker } from '../../../observables/read-in-worker.ts';
import type { Reading } from '../../../observables/readers/read.ts';
import { messageOf } from '../../shared/alert.tsx';
import { recoverFromMissingCode } from '../../shared/lazy.tsx';
import type { Attachment } from '../draft.ts';

/** Where a draft keeps its files. */
export interface Shelf {
  files: Signal<Attachment[]>;
  notes: Notes;
  save(): void;
  signal: AbortSignal;
}

type Kept = Reading & { textBytes: number };

/** A closed tab leaves its files behind, and nothing tells the others, so old ones are cleared by age. */
const KEPT_FOR = 7 * 24 * 3600_000;

/** Readings under way, so that removing a file stops its reading. */
const readings = new Map<string, AbortController>();

export const read = (name: string, content: Blob | string, signal: AbortSignal) =>
  readInWorker({ name, content }, signal).catch((error) => {
    if (error instanceof InputError || signal.aborted) throw error;
    return recoverFromMissingCode();
  });

function update(shelf: Shelf, id: string, change: Partial<Attachment>) {
  shelf.files.value = shelf.files.value.map((file) => (file.id === id ? { ...file, ...change } : file));
  shelf.save();
}

async function readAndKeep(
  shelf: Shelf,
  { id, name }: Attachment,
  source: File | string,
  signal: AbortSignal,
) {
  const { text, warnings } = await read(name, source, signal);
  const reading: Kept = { text, warnings, textBytes: byteLength(text) };
  const total = [reading, ...shelf.files.value].reduce((sum, { textBytes = 0 }) => sum + textBytes, 0);
  if (total > MAX_TEXT_BYTES) throw tooMuchText();
  await shelf.notes
    .write(id, reading)
    .catch(() => reading.warnings.push('It cannot be stored, and will not survive a reload.'));
  if (signal.aborted) await shelf.notes.remove([id]);
  return reading;
}

async function clearOld({ notes, files }: Shelf) {
  const isOld = (name: string) =>
    name.startsWith('file ') && Date.now() - Number(name.split(' ')[1]) > KEPT_FOR;
  const inUse = files.value.map(({ id }) => id);
  await notes.remove((await notes.names()).filter((name) => isOld(name) && !inUse.includes(name)));
}

/** One after another, to bound memory. A file that fails does not stop the rest. */
export async function attach(shelf: Shelf, sources: (File | string)[]): Promise<void> {
  const added = sources.map((source) => {
    const id = `file ${Date.now()} ${crypto.randomUUID()}`;
    const { name, size } =
      typeof source === 'string' ? { name: 'Pasted text', size: byteLength(source) } : source;
    const controller = new AbortController();
    readings.set(id, controller);
    return { file: { id, name, size }, source, signal: AbortSignal.any([controller.signal, shelf.signal]) };
  });
  // Earlier failures have been seen by now.
  shelf.files.value = [
    ...shelf.files.value.filter(({ problem }) => !problem),
    ...added.map(({ file }) => file),
  ];
  for (const { file, source, signal } of added) {
    const outcome = await readAndKeep(shelf, file, source, signal).catch((error) => ({
      problem: messageOf(error),
    }));
    readings.delete(file.id);
    update(shelf, file.id, outcome);
  }
  clearOld(shelf).catch(() => {});
}

export async function restore(shelf: Shelf): Promise<void> {
  for (const { id } of shelf.files.value) {
    const reading = await shelf.notes.read<Kept>(id).catch(() => undefined);
    update(shelf, id, reading ?? { problem: 'Its text is no longer stored. Open the file again.' });
  }
}

export async function detach(shelf: Shelf, unwanted: Attachment[]): Promise<void> {
  const ids = unwanted.map(({ id }) => id);
  for (const id of ids) readings.get(id)?.abort();
  shelf.files.value = shelf.files.value.filter(({ id }) => !ids.includes(id));
  shelf.save();
  await shelf.notes.remove(ids);
}
