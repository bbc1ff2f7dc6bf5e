// Releases up to 0.3.0 stored each file of a draft under the file's id.

import type { Source } from '../case.ts';
import type { Records } from '../records.ts';
import { fillOutline } from './outlines.ts';
import { emptyOldPart, migratePart, type OldPart } from './parts.ts';

/** 0.1 had no parts. */
interface FlatFile {
  text: string;
  warnings?: string[];
  textBytes: number;
}

/** Its text is in numbered records,. */
interface OutlinedFile {
  outline: OldPart;
  lengths: number[];
  textBytes: number;
}

export async function migrateFile(records: Records, { id, name, size }: Source): Promise<Source | undefined> {
  const stored = await records.read<FlatFile | OutlinedFile>(id);
  if (!stored) return undefined;
  const file = { id, name, size, textBytes: stored.textBytes };
  if ('text' in stored) {
    return {
      ...file,
      document: migratePart({ ...emptyOldPart(name), text: stored.text, warnings: stored.warnings ?? [] }),
    };
  }
  const sources = [{ ...file, document: migratePart(stored.outline) }];
  return (await fillOutline(records, id, { sources, lengths: stored.lengths }))?.[0];
}
