import { startWorkerDuring } from '../../../documents/idle-workers.ts';
import { ReaderMissing } from '../../../documents/reader.ts';
import type { InvestigationDeps, ReadDocument } from '../../../investigation/deps.ts';
import type { Draft } from '../../../investigation/draft.ts';
import { lazy, loadCode, recoverFromMissingCode } from '../../shared/lazy.tsx';
import { preloadMailCode } from '../mail/load.ts';

const importFileCode = () => import('./loaded.ts');

/** A file that is being opened would not survive a reload. */
const recover = () => recoverFromMissingCode({ reloadLosesWork: true });

/** All that a file needs is fetched side by side. If that fails, using it says so. */
export function preloadReader() {
  preloadMailCode();
  startWorkerDuring(importFileCode()).catch(() => {});
}

export const startFiles = async (deps: InvestigationDeps, draft: Draft) =>
  (await importFileCode().catch(recover)).createStoredFiles(deps, draft);

export const readDocument: ReadDocument = async (...request) => {
  preloadMailCode();
  const { readInWorker } = await importFileCode().catch(recover);
  return readInWorker(...request).catch((error) => {
    if (error instanceof ReaderMissing) return recover();
    throw error;
  });
};

export const FileList = lazy(async () => (await loadCode(importFileCode())).FileList);

export const Preview = lazy(async () => (await loadCode(importFileCode())).Preview);
