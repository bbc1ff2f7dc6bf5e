import type { DraftContent, Source } from '../cases/case.ts';
import { hasMail } from '../documents/part.ts';
import { MAIL_SEPARATOR } from './draft.ts';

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

function hasSameContent(sources: Source[], { text, files }: DraftContent): boolean {
  const idsOf = (list: Source[]) =>
    list
      .map(({ id }) => id)
      .sort()
      .join();
  return typedIn(sources) === text.trim() && idsOf(filesIn(sources)) === idsOf(files);
}

/** Whether a new case would have the very same sources. */
export const isSameInput = (sources: Source[], draft: DraftContent, ownDomains: string[]) =>
  hasSameContent(sources, draft) && !sources.some((source) => needsRereading(source, ownDomains));

/** What the draft has, and the sources do not. */
export function addedTo(sources: Source[], draft: DraftContent): DraftContent {
  const known = new Set(sources.map(({ id }) => id));
  return {
    text: addedText(typedIn(sources), draft.text.trim()),
    files: draft.files.filter(({ id }) => !known.has(id)),
  };
}

/** Whether the draft still has all of the sources. */
export function onlyAddsTo(sources: Source[], { text, files }: DraftContent): boolean {
  const listed = new Set(files.map(({ id }) => id));
  return text.includes(typedIn(sources)) && filesIn(sources).every(({ id }) => listed.has(id));
}

/** The draft that these sources were made from, and after that what `more` adds to it. */
export function draftWith(sources: Source[], more: DraftContent): DraftContent {
  const { text, files } = addedTo(sources, more);
  return {
    text: [typedIn(sources), text].filter(Boolean).join(MAIL_SEPARATOR),
    files: [...filesIn(sources), ...files],
  };
}

/** Nothing while the draft is as it was. A refused file adds nothing to read, but the case must come to name it. */
export function changesSince(
  sources: Source[],
  draft: DraftContent,
  ownDomains: string[],
): Changes | undefined {
  const added = addedTo(sources, draft);
  if (added.text || added.files.some(({ problem }) => !problem)) return { added };
  if (!hasSameContent(sources, draft)) return {};
  const isOutdated = sources.some((source) => source.ownDomains && needsRereading(source, ownDomains));
  return isOutdated ? { onlyOwnDomains: true } : undefined;
}

/** For the answer and the summary, which are about the case and not about the draft. */
export const describeChanges = ({ onlyOwnDomains }: Changes) =>
  onlyOwnDomains
    ? 'Our own domains have changed since this was inspected, so the origin and the senders may be wrong.'
    : 'The input has changed since it was inspected, and these results do not cover the change.';
