import type { Source } from './case.ts';
import { migrateFile } from './migrations/files.ts';
import { type Records, removeUnder } from './records.ts';
import { readSources, writeSources } from './source-records.ts';

/** The files of one tab's draft. A case has its own copies, so that removing a file changes no case. */
export interface DraftFiles {
  save(file: Source): Promise<void>;
  /** `savedBy` is the tab that saved it. Another tab's file is copied, and stays for that tab. */
  load(file: Source, savedBy?: string): Promise<Source | undefined>;
  remove(ids: string[]): Promise<void>;
}

export function createDraftFiles(records: Records, tabId: string): DraftFiles {
  const nameOf = (id: string, tab: string | undefined) => `draft ${id} ${tab}`;
  const read = async (id: string, tab?: string) => (await readSources(records, nameOf(id, tab)))?.[0];
  const save = (file: Source) => writeSources(records, nameOf(file.id, tabId), [file]);

  return {
    save,

    async load(file, savedBy) {
      const own = await read(file.id, tabId);
      if (own) return own;
      const found = (await read(file.id, savedBy)) ?? (await migrateFile(records, file));
      if (!found) return undefined;
      // If storage refuses the copy, the file still opens, and its old records stay.
      await save(found)
        .then(() => (savedBy === tabId ? removeUnder(records, [file.id]) : undefined))
        .catch(() => {});
      return found;
    },

    remove: (ids) =>
      removeUnder(
        records,
        ids.map((id) => nameOf(id, tabId)),
      ),
  };
}
