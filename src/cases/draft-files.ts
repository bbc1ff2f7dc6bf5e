import type { Source } from './case.ts';
import { type Records, removeUnder } from './records.ts';
import { readSources, writePreviews, writeSources } from './source-records.ts';

/** The files of one tab's draft, until a case holds them. */
export interface DraftFiles {
  save(file: Source): Promise<void>;
  /** `savedBy` is the tab that saved it. Another tab's file is copied, and stays for that tab. */
  load(file: Source, savedBy?: string): Promise<Source | undefined>;
  remove(ids: string[]): Promise<void>;
}

export interface StoppableDraftFiles extends DraftFiles {
  /** Gives up those of these files that are still being written. A mailbox takes seconds. */
  stopSaving(ids: string[]): void;
}

/** A closed tab leaves its files behind, and nothing tells the other tabs, so old ones are removed by age. */
const KEPT_FOR = 7 * 24 * 3600_000;

/** Of a draft's file, or of a case or run that an earlier release left among the notes. */
const TIME_IN_NAME = /^(?:draft )?(?:case|file|run) (\d+)/;

export const draftFileName = (id: string, tabId: string | undefined) => `draft ${id} ${tabId}`;

export function createDraftFiles(records: Records, tabId: string): StoppableDraftFiles {
  const read = async (id: string, tab?: string) => (await readSources(records, draftFileName(id, tab)))?.[0];
  const stopped = new Set<string>();

  function stopSaving(ids: string[]) {
    for (const id of ids) stopped.add(id);
  }

  async function save(file: Source) {
    const name = draftFileName(file.id, tabId);
    if (stopped.has(file.id)) return;
    const write: Records['write'] = async (...record) => {
      if (!stopped.has(file.id)) await records.write(...record);
    };
    await writeSources({ write }, name, [file]);
    await writePreviews({ ...records, write }, name, [file]).catch(() => {});
    if (stopped.has(file.id)) await removeUnder(records, [name]);
  }

  return {
    save,
    stopSaving,

    async load(file, savedBy) {
      const own = await read(file.id, tabId);
      if (own) return own;
      const copied = await read(file.id, savedBy);
      // If storage refuses the copy, the file still opens.
      if (copied) await save(copied).catch(() => {});
      return copied;
    },

    async remove(ids) {
      stopSaving(ids);
      const own = new Set(ids.map((id) => draftFileName(id, tabId)));
      const wordsInName = 5;
      const names = await records.names('draft ');
      await records.remove(names.filter((name) => own.has(name.split(' ', wordsInName).join(' '))));
    },
  };
}

export async function removeExpired(records: Records, idsInUse: string[]) {
  function isExpired(name: string): boolean {
    const [, madeAt] = TIME_IN_NAME.exec(name) ?? [];
    return Date.now() - Number(madeAt) > KEPT_FOR && !idsInUse.some((id) => name.includes(id));
  }
  const expired = (await records.names()).filter(isExpired);
  if (expired.length) await records.remove(expired);
}
