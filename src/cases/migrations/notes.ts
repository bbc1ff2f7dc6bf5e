// Releases up to 0.5.0 kept a tab's one case among the notes.

import { type Case, type CaseEvent, type DraftContent, newId, type Source } from '../case.ts';
import { type DraftFiles, draftFileName } from '../draft-files.ts';
import { namesUnder, type Records } from '../records.ts';
import { migrateFile } from './files.ts';
import { readOutlined } from './outlines.ts';
import { isRunId, migrateRun } from './runs.ts';

/** It comes with a new id, since the tab of the earlier release may still be adding to its own. */
export async function migrateCase(
  notes: Records,
  id: string,
  draft: DraftContent,
): Promise<Case | undefined> {
  if (isRunId(id)) return migrateRun(notes, id, draft);
  const header = await notes.read<{ createdAt: number }>(id);
  const sources = header && (await readOutlined(notes, `${id} sources`));
  if (!sources) return undefined;
  const lists = await notes.readMany<CaseEvent[]>(await namesUnder(notes, [`${id} events`]));
  const { createdAt } = header;
  return {
    id: newId('case', createdAt),
    createdAt,
    sources,
    events: lists.flatMap((events) => events ?? []),
  };
}

/** Stores the file anew. Its old records go only then, and only if they are this tab's. */
export async function migrateDraftFile(
  notes: Records,
  store: DraftFiles,
  file: Source,
  savedBy?: string,
  tabId?: string,
) {
  const name = draftFileName(file.id, savedBy);
  const old = (await namesUnder(notes, [name, file.id])).filter((one) => !/ (?:parts|previews) /.test(one));
  const found = (await readOutlined(notes, name))?.[0] ?? (await migrateFile(notes, file));
  if (!found) return undefined;
  await store
    .save(found)
    .then(() => (savedBy === tabId ? notes.remove(old) : undefined))
    .catch(() => {});
  return found;
}

/** A run may be all that still names a refused file. The next Inspect must not forget it. */
export function withRefused(files: Source[], { sources }: Case): Source[] {
  const listed = new Set(files.flatMap(({ name, problem }) => (problem ? name : [])));
  return [...files, ...sources.filter(({ name, problem }) => problem && !listed.has(name))];
}
