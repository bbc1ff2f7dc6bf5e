// What a tab of an earlier release has left. Only such a tab needs this code.

import { migrateCase, migrateDraftFile, withRefused } from '../cases/migrations/notes.ts';
import { type Records, removeUnder } from '../cases/records.ts';
import { createCase, type StoredCase } from '../cases/repository.ts';
import type { Draft } from './draft.ts';

/** Moves the draft's case from the notes into the history, and shows it. */
async function moveCase(
  { records, history }: { records: Records; history: Records },
  draft: Draft,
  show: (stored: StoredCase) => Promise<void>,
) {
  const id = draft.caseId.value ?? '';
  const record = await migrateCase(records, id, { text: draft.text.value, files: draft.files.value }).catch(
    () => undefined,
  );
  if (!record) return;
  draft.files.value = withRefused(draft.files.value, record);
  const created = createCase(history, record);
  const isSaved = await created.previewsSaved.then(
    () => true,
    () => false,
  );
  await show(created);
  // The old records stay until the new ones are there, and another tab's are not this tab's to erase.
  if (!isSaved) draft.caseId.value = id;
  else if (draft.savedBy.value === draft.tabId) await removeUnder(records, [id]).catch(() => {});
}

export const migrations = { moveCase, migrateDraftFile };

export type Migrations = typeof migrations;
