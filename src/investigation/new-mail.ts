import type { DraftContent, Source } from '../cases/case.ts';
import type { CoveredCase } from '../cases/coverage.ts';
import { readingOf } from '../cases/reading.ts';

/** Reads those of the sources that were `added` to the draft, and are still in it. Nothing if they hold no mail. */
export function newMailIn(sources: Source[], added: DraftContent): CoveredCase | undefined {
  const files = new Set(added.files.map(({ id }) => id));
  const isNew = ({ id, typed }: Source) =>
    typed ? !!added.text && typed.includes(added.text) : files.has(id);
  const newSources = sources.filter(isNew);
  const reading = readingOf(newSources, newSources.find(({ ownDomains }) => ownDomains)?.ownDomains ?? []);
  return reading.mails.length ? reading : undefined;
}
