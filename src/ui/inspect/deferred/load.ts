import { startWorkerDuring } from '../../../documents/idle-workers.ts';
import { ReaderMissing } from '../../../documents/reader.ts';
import type { InvestigationDeps, ReadDocument } from '../../../investigation/deps.ts';
import type { Draft } from '../../../investigation/draft.ts';
import { lazy, loadCode, recoverFromMissingCode } from '../../shared/lazy.tsx';
import { preloadMailCode } from '../mail/load.ts';

const importCode = () => import('./loaded.ts');

/** A file that is being opened would not survive a reload. */
const recover = () => recoverFromMissingCode({ reloadLosesWork: true });

/** If this or the next fails, using the code says so. */
export const preloadDeferred = () => importCode().catch(() => {});

/** All that a file needs is fetched side by side. */
export function preloadReader() {
  preloadMailCode();
  startWorkerDuring(preloadDeferred());
}

export const startFiles = async (deps: InvestigationDeps, draft: Draft) =>
  (await importCode().catch(recover)).createStoredFiles(deps, draft);

export const readDocument: ReadDocument = async (...request) => {
  preloadMailCode();
  const { readInWorker } = await importCode().catch(recover);
  return readInWorker(...request).catch((error) => {
    if (error instanceof ReaderMissing) return recover();
    throw error;
  });
};

const load = () => loadCode(importCode());

export const modules = async () => (await load()).modules;

export const DraftCost = lazy(async () => (await load()).DraftCost, null);
export const FileList = lazy(async () => (await load()).FileList, null);
export const Filters = lazy(async () => (await load()).Filters);
export const ModuleNotes = lazy(async () => (await load()).ModuleNotes, null);
export const Preview = lazy(async () => (await load()).Preview);
export const RowDetails = lazy(async () => (await load()).RowDetails);
export const Searched = lazy(async () => (await load()).Searched);
