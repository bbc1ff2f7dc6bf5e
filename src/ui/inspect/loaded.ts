// The part of the Inspect page that typing does not need. It is one script, so that once results are on screen,
// everything that can be done with them works offline.

import { isOfEarlierRelease } from '../../cases/draft-files.ts';
import { readInWorker } from '../../documents/read-in-worker.ts';
import { ReaderMissing } from '../../documents/reader.ts';
import type { InvestigationDeps, ReadDocument } from '../../investigation/deps.ts';
import type { Draft } from '../../investigation/draft.ts';
import { createInvestigation } from '../../investigation/investigation.ts';
import { recoverFromMissingCode } from '../shared/lazy.tsx';
import { preloadMailCode, triage } from './mail/load.ts';

export { FileList } from './files/file-list.tsx';
export { Preview } from './files/preview.tsx';
export { DraftCost } from './mail/draft-cost.tsx';
export { Results } from './results/results.tsx';

/** The dependencies that come from the signed-in session. The rest are this script's own. */
export type SessionDeps = Omit<InvestigationDeps, 'readDocument' | 'triage' | 'migrations'>;

const readDocument: ReadDocument = (...request) => {
  preloadMailCode();
  return readInWorker(...request).catch((error) => {
    if (error instanceof ReaderMissing) return recoverFromMissingCode({ reloadLosesWork: true });
    throw error;
  });
};

/** What earlier releases stored is a format like any other: its reader is fetched when it is met. */
async function loadMigrations({ records }: SessionDeps, draft: Draft) {
  if (!draft.caseId.peek() && !draft.files.peek().length) return undefined;
  const names = await records.names().catch(() => []);
  if (!names.some(isOfEarlierRelease)) return undefined;
  return (await import('../../cases/migrations/migrations.ts')).migrations;
}

export const startInvestigation = async (deps: SessionDeps, draft: Draft) =>
  createInvestigation(
    { ...deps, readDocument, triage, migrations: await loadMigrations(deps, draft) },
    draft,
  );
