import type { Source } from '../cases/case.ts';
import type { DraftFiles } from '../cases/draft-files.ts';
import { removeUnder } from '../cases/records.ts';
import { createCase, loadCase } from '../cases/repository.ts';
import { InputError } from '../text/limits.ts';
import type { InvestigationDeps } from './deps.ts';
import type { Draft } from './draft.ts';
import { createFiles } from './files.ts';
import type { TabCase } from './tab-case.ts';

/** Copies into the history the case that an earlier release kept for this tab, and shows it. */
async function migrateCase(
  { records, history, migrations }: InvestigationDeps,
  draft: Draft,
  tabCase: TabCase,
) {
  const id = draft.caseId.value ?? '';
  const record = await migrations?.migrateCase(records, id, {
    text: draft.text.value,
    files: draft.files.value,
  });
  if (!record || !migrations) return;
  draft.files.value = migrations.withRefused(draft.files.value, record);
  const created = createCase(history, record);
  const isSaved = await created.previewsSaved.then(
    () => true,
    () => false,
  );
  await tabCase.open(created);
  // The old records stay until the new ones are there, and another tab's are not this tab's to erase.
  if (!isSaved) draft.caseId.value = id;
  else if (draft.savedBy.value === draft.tabId) await removeUnder(records, [id]).catch(() => {});
}

/** Brings back the files that a draft lists, and the case that it names. That takes no request. */
export async function restoreDraft(
  deps: InvestigationDeps,
  draft: Draft,
  store: DraftFiles,
  tabCase: TabCase,
) {
  const { records, history, migrations } = deps;
  const id = draft.caseId.value;
  const stored = id ? await loadCase(history, id) : undefined;
  const inCase = new Map(stored?.record.sources.map((source) => [source.id, source]));
  const load = async (file: Source, savedBy?: string) =>
    inCase.get(file.id) ??
    (await store.load(file, savedBy)) ??
    migrations?.migrateDraftFile(records, store, file, savedBy, draft.tabId);
  await createFiles(deps, draft, { ...store, load }).restore();
  if (!id) return;
  await (stored ? tabCase.open(stored) : migrateCase(deps, draft, tabCase));
  if (tabCase.active.value) return;
  draft.caseId.value = undefined;
  throw new InputError('The last results are no longer stored. Press Inspect to get them again.');
}
