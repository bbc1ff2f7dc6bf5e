// 0.2.0 and 0.3.0 stored a run: its input, its text and IROH's replies, in numbered records, and no plans.

import type { ModuleProblem, ModuleVerdict } from '../../iroh/enrich.ts';
import type { Observable } from '../../iroh/inspect.ts';
import type { Observation } from '../../iroh/observe.ts';
import { modulesOf } from '../../observables/module-answers.ts';
import { type Case, type CaseEvent, type DraftContent, newId, PASTED_TEXT, type Source } from '../case.ts';
import { namesUnder, type Records } from '../records.ts';
import { migratePart } from './parts.ts';
import { type OldInput, rebuildDocuments } from './run-documents.ts';

type OldRecord =
  | { kind: 'input'; input: OldInput; length: number }
  | { kind: 'text'; text: string }
  | { kind: 'inspected'; start: number; end: number; observables: Observable[] }
  | {
      kind: 'verdicts';
      asked: Observable[];
      verdicts: ModuleVerdict[];
      problems: ModuleProblem[];
      checkedAt: number;
    }
  | { kind: 'observed'; observed: Observation & { observable: Observable; checkedAt: number } };

export const isRunId = (id: string) => id.startsWith('run ');

/** A module that answered with nothing was not stored, so only those with something to say count as having answered. */
function toEvents(record?: OldRecord): CaseEvent[] {
  if (record?.kind === 'inspected') return [record];
  if (record?.kind === 'verdicts') {
    const { asked, verdicts, problems, checkedAt } = record;
    return [
      {
        kind: 'deliberated',
        reply: { values: asked, verdicts, problems, modules: modulesOf(verdicts), at: checkedAt },
      },
    ];
  }
  if (record?.kind !== 'observed') return [];
  const { observable, checkedAt, ...observation } = record.observed;
  const modules = modulesOf([...observation.sightings, ...observation.judgements]);
  return [{ kind: 'observed', reply: { ...observation, value: observable, modules, at: checkedAt } }];
}

const fingerprintOf = ({ name, size, document }: Source) => `${size} ${document?.file?.sha256} ${name}`;

/** A source that is still in the draft gets the draft's id for it, so that the draft does not count as changed. */
function toSources(input: OldInput, text: string, draft: DraftContent): Source[] {
  const { documents, refused } = rebuildDocuments(input, text);
  const { basis } = input;
  const unmatched = draft.files.filter(
    (file) => file.document && (!basis || basis.files.includes(fingerprintOf(file))),
  );
  // Without a basis, the text box is taken to be unchanged.
  const typed = basis?.text ?? draft.text.trim();

  const read = documents.map((old, index): Source => {
    const source = { name: old.label, size: old.file?.size ?? 0, document: migratePart(old) };
    if (index === 0 && typed && old.label === PASTED_TEXT) return { ...source, id: newId('file'), typed };
    const match = unmatched.findIndex(({ document }) => document?.file?.sha256 === old.file?.sha256);
    const [file] = match < 0 ? [] : unmatched.splice(match, 1);
    return { ...source, id: file?.id ?? newId('file') };
  });
  return [...read, ...refused.map((file) => ({ ...file, id: newId('file'), size: 0 }))];
}

/** Nothing unless the whole input is there. */
export async function migrateRun(
  records: Records,
  id: string,
  draft: DraftContent,
): Promise<Case | undefined> {
  const stored: (OldRecord | undefined)[] = [];
  for (const name of await namesUnder(records, [id])) stored.push(await records.read<OldRecord>(name));
  const [first] = stored;
  const text = stored.map((record) => (record?.kind === 'text' ? record.text : '')).join('');
  if (first?.kind !== 'input' || text.length !== first.length) return undefined;
  return {
    id: newId('case', first.input.startedAt),
    createdAt: first.input.startedAt,
    sources: toSources(first.input, text, draft),
    events: stored.flatMap(toEvents),
  };
}
