// The part of the Inspect page that typing does not need. Once results are on screen, every copy and export works
// offline, since all of them are in this script.

import { isOfEarlierRelease } from '../../cases/records.ts';
import type { InvestigationDeps } from '../../investigation/deps.ts';
import type { Draft } from '../../investigation/draft.ts';
import { createInvestigation } from '../../investigation/investigation.ts';
import { modules, readDocument, startFiles } from './deferred/load.ts';
import { triage } from './mail/load.ts';

export { DraftCost, FileList, Preview, preloadReader } from './deferred/load.ts';
export { Results } from './results/results.tsx';

/** The dependencies that come from the signed-in session. The rest are this script's own. */
export type SessionDeps = Omit<InvestigationDeps, 'readDocument' | 'triage' | 'modules' | 'migrations'>;

/** What earlier releases stored is a format like any other: its reader is fetched when it is met. */
async function loadMigrations({ records }: SessionDeps, draft: Draft) {
  if (!draft.caseId.peek() && !draft.files.peek().length) return undefined;
  const names = await records.names().catch(() => []);
  if (!names.some(isOfEarlierRelease)) return undefined;
  return (await import('../../investigation/migrate-draft.ts')).migrations;
}

export async function startInvestigation(deps: SessionDeps, draft: Draft) {
  const migrations = await loadMigrations(deps, draft);
  return createInvestigation({ ...deps, readDocument, triage, modules, migrations }, draft, startFiles);
}
