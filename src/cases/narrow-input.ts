// The part of a case's input that some of its mails take up.

import type { LocatedPart } from '../documents/locations.ts';
import type { Range } from '../iroh/batches.ts';
import type { Location } from '../text/location.ts';
import { createWrappersOf } from '../triage/campaign/audience.ts';
import type { Mail } from '../triage/mails.ts';
import type { CaseInput } from './input.ts';
import type { CaseState } from './reducer.ts';

/** Where a part's text stands in the whole case's. */
export interface Stretch {
  start: number;
  end: number;
  location: Location;
}

export interface MailScope {
  /** The chosen mails, and our wrappers around them. */
  mails: Set<Mail>;
  contains(location: Location): boolean;
  /** Its corpus keeps the whole text, since offsets count from the start of that. */
  input: CaseInput;
  /** In the order of the text. */
  stretches: Stretch[];
  /** The same text, with neighbours joined. */
  ranges: Range[];
}

/** Only the branches that lead to what `contains` accepts. */
function pruned(located: LocatedPart, contains: MailScope['contains']): LocatedPart | undefined {
  // A plain loop, since this visits every part of a mailbox for each choice in the queue.
  const children: LocatedPart[] = [];
  for (const child of located.children) {
    const kept = child.children.length ? pruned(child, contains) : contains(child.location) && child;
    if (kept) children.push(kept);
  }
  return children.length || contains(located.location) ? { ...located, children } : undefined;
}

export function scopeOf({ input, triage }: CaseState, mailIds: string[]): MailScope {
  const all = triage.mails.map(({ mail }) => mail);
  const wanted = new Set(mailIds);
  const chosen = all.filter(({ location }) => wanted.has(location.partId));
  const mails = new Set([...chosen, ...chosen.flatMap(createWrappersOf(all))]);
  const ids = new Set([...mails].map(({ location }) => location.partId));
  // A mail's own file is in no mail, and neither is that of a mail attached to it.
  const attached = chosen.flatMap(({ attachments }) => attachments.map(({ location }) => location.partId));
  const fileIds = new Set([...ids, ...attached]);
  const contains = ({ mailId, partId }: Location) => (mailId ? ids.has(mailId) : fileIds.has(partId));

  const { corpus } = input;
  const documents = input.documents.map((document) => pruned(document, contains));
  const stretches: Stretch[] = [];
  const ranges: Range[] = [];
  corpus.spans.forEach(({ start, location }, index) => {
    if (!contains(location)) return;
    const end = corpus.spans[index + 1]?.start ?? corpus.text.length;
    stretches.push({ start, end, location });
    const last = ranges.at(-1);
    if (last?.[1] === start) last[1] = end;
    else ranges.push([start, end]);
  });
  return {
    mails,
    contains,
    stretches,
    ranges,
    input: {
      corpus: { ...corpus, hashes: corpus.hashes.filter(({ location }) => contains(location)) },
      sources: input.sources.filter((_, index) => documents[index]),
      documents: documents.filter((document) => !!document),
      unread: input.unread.filter(({ location }) => contains(location)),
    },
  };
}

/** How much of the scope's text lies in the range. */
export const overlapOf = ({ ranges }: MailScope, [from, to]: Range) =>
  ranges.reduce((sum, [start, end]) => sum + Math.max(0, Math.min(end, to) - Math.max(start, from)), 0);
