import { describeUnread, type Unread } from '../../../cases/input.ts';
import { groupBy } from '../../../observables/groups.ts';
import { inFigures, listed } from '../../../observables/words.ts';

/** More files than this with one reason share a sentence. */
const MAX_APART = 3;
const MAX_REFUSALS = 8;
const MAX_WARNINGS = 1000;

function byReason(unread: Unread[]): string[] {
  return groupBy(unread, ({ reason }) => reason).flatMap((group) => {
    if (group.length <= MAX_APART) return group.map(describeUnread);
    const paths = group.map(({ location }) => location.path);
    return `${listed(paths, MAX_APART)}: ${group[0]?.reason}`;
  });
}

function atMost(max: number, sentences: string[]): string[] {
  if (sentences.length <= max + 1) return sentences;
  return [...sentences.slice(0, max), `${inFigures(sentences.length - max)} more are not listed here.`];
}

/** Of the files that were not read at all. */
export const describeRefusals = (unread: Unread[]) =>
  atMost(MAX_REFUSALS, byReason(unread.filter(({ isRefused }) => isRefused)));

/** What a container left out altogether matters more than a member that has no text, and comes first. */
export function describeWarnings(unread: Unread[]): string[] {
  const leftOut = unread.filter(({ leftOut }) => leftOut);
  const others = unread.filter(({ isRefused, leftOut }) => !isRefused && !leftOut);
  return atMost(MAX_WARNINGS, [...byReason(leftOut), ...others.map(describeUnread)]);
}
