import type { Source } from '../cases/case.ts';
import { loadCase } from '../cases/repository.ts';
import { InputError } from '../text/limits.ts';
import type { InvestigationDeps } from './deps.ts';
import type { Draft } from './draft.ts';
import type { TabCase } from './tab-case.ts';

/** Brings back the files that a draft lists, and the case that it names. That takes no request. */
export async function restoreDraft(
  deps: InvestigationDeps,
  draft: Draft,
  tabCase: TabCase,
  restoreFiles: (inCase: Source[]) => Promise<void>,
) {
  const id = draft.caseId.value;
  const stored = id ? await loadCase(deps.history, id).catch(() => undefined) : undefined;
  if (draft.files.value.length) await restoreFiles(stored?.record.sources ?? []);
  if (!id) return;
  await (stored ? tabCase.open(stored) : deps.migrations?.moveCase(deps, draft, tabCase.open));
  if (tabCase.active.value) return;
  draft.caseId.value = undefined;
  throw new InputError('The last results are no longer stored. Press Inspect to get them again.');
}
