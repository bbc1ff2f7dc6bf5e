import type { Source } from '../cases/case.ts';
import { createDraftFiles, removeExpired } from '../cases/draft-files.ts';
import type { InvestigationDeps } from './deps.ts';
import type { Draft } from './draft.ts';
import { createFiles, type Files } from './files.ts';

/** The files of a draft that survives a reload. Each is stored on its own until a case holds it. */
export interface StoredFiles extends Omit<Files, 'restore'> {
  restore(inCase: Source[]): Promise<void>;
  /** For files that a case is about to store. */
  stopSaving(ids: string[]): void;
  /** Removes the records of these files, which a stored case now holds, and of those that closed tabs left long ago. */
  release(ids: string[]): Promise<void>;
}

export function createStoredFiles(deps: InvestigationDeps, draft: Draft): StoredFiles {
  const { records, migrations } = deps;
  const store = createDraftFiles(records, draft.tabId);
  return {
    ...createFiles(deps, draft, store),
    stopSaving: store.stopSaving,

    restore(inCase) {
      const byId = new Map(inCase.map((source) => [source.id, source]));
      const load = async (file: Source, savedBy?: string) =>
        byId.get(file.id) ??
        (await store.load(file, savedBy)) ??
        migrations?.migrateDraftFile(records, store, file, savedBy, draft.tabId);
      return createFiles(deps, draft, { ...store, load }).restore();
    },

    async release(ids) {
      await store.remove(ids);
      await removeExpired(
        records,
        draft.files.value.map(({ id }) => id),
      );
    },
  };
}
