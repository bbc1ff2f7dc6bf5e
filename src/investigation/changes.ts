import type { DraftContent, Source } from '../cases/case.ts';
import { hasMail } from '../documents/part.ts';

/** How the draft differs from the case on the page. */
export interface Changes {
  /** Absent if nothing was added. */
  added?: DraftContent;
  /** The input is the same, but a mail in it was read with other domains of ours. */
  onlyOwnDomains?: boolean;
}

/** What stands before and after the whole words of `inner`. Nothing if they are not in `outer`. */
function textAround(inner: string, outer: string): string | undefined {
  for (const at of [outer.indexOf(inner), outer.lastIndexOf(inner)]) {
    const [before, after] = [outer.slice(0, at), outer.slice(at + inner.length)];
    const tearsAWord = /\S/.test(before.slice(-1) + after.slice(0, 1));
    if (at >= 0 && !tearsAWord) return `${before}${after}`.trim();
  }
  return undefined;
}

/** A text that was replaced or edited is new as a whole. */
function addedText(earlier: string, now: string): string {
  if (!earlier) return now;
  if (!now || textAround(now, earlier) !== undefined) return '';
  return textAround(earlier, now) ?? now;
}

const typedIn = (sources: Source[]) => sources.find(({ typed }) => typed)?.typed ?? '';

const filesIn = (sources: Source[]) => sources.filter(({ typed }) => !typed);

/** Whether it has a mail whose facts were not worked out for these domains of ours. */
export const needsRereading = ({ document, ownDomains }: Source, current: string[]) =>
  !!document && ownDomains?.toSorted().join() !== current.toSorted().join() && hasMail(document);

/** Whether a new case would have the very same sources. */
export function isSameInput(sources: Source[], { text, files }: DraftContent, ownDomains: string[]): boolean {
  const idsOf = (list: Source[]) => list.map(({ id }) => id).join();
  if (typedIn(sources) !== text.trim() || idsOf(filesIn(sources)) !== idsOf(files)) return false;
  return !sources.some((source) => needsRereading(source, ownDomains));
}

/** Nothing while Inspect would read nothing else. A refused file adds nothing to read. */
export function changesSince(
  sources: Source[],
  draft: DraftContent,
  ownDomains: string[],
): Changes | undefined {
  const readableIds = (list: Source[]) => new Set(list.flatMap(({ id, problem }) => (problem ? [] : id)));
  const [before, now] = [readableIds(filesIn(sources)), readableIds(draft.files)];
  const known = new Set(sources.map(({ id }) => id));
  const files = draft.files.filter(({ id }) => !known.has(id));
  const text = addedText(typedIn(sources), draft.text.trim());
  if (text || files.some(({ problem }) => !problem)) return { added: { text, files } };
  if (typedIn(sources) !== draft.text.trim() || [...before].some((id) => !now.has(id))) return {};
  const isOutdated = sources.some((source) => source.ownDomains && needsRereading(source, ownDomains));
  return isOutdated ? { onlyOwnDomains: true } : undefined;
}
