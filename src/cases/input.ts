import { flattening } from '../documents/flatten.ts';
import { inReadingOrder, type LocatedPart, locatingParts } from '../documents/locations.ts';
import { emptyPart, type LeftOut } from '../documents/part.ts';
import { addUsage, type Usage } from '../documents/usage.ts';
import type { Corpus } from '../text/corpus.ts';
import type { Location } from '../text/location.ts';
import { atOnce, type Work } from '../text/slices.ts';
import type { Source } from './case.ts';

/** A source that was refused, or a part of one that was passed over. */
export interface Unread {
  sourceId: string;
  location: Location;
  reason: string;
  isRefused: boolean;
  /** If the reason is a limit: the files that it kept from being read. */
  leftOut?: LeftOut;
}

/** What a case's sources hold. */
export interface CaseInput {
  /** The text that IROH gets. */
  corpus: Corpus;
  /** With names that tell them apart. */
  sources: Source[];
  documents: LocatedPart[];
  unread: Unread[];
}

const locateSources = (sources: Source[]) =>
  locatingParts(sources.map(({ name, document }) => document ?? emptyPart(name)));

function unreadInSource({ id: sourceId, problem }: Source, document: LocatedPart): Unread[] {
  if (problem) return [{ sourceId, location: document.location, reason: problem, isRefused: true }];
  return inReadingOrder([document]).flatMap(({ part: { warnings, leftOut }, location }) =>
    warnings.map((reason) => ({ sourceId, location, reason, isRefused: false, leftOut })),
  );
}

function describeSources(sources: Source[], documents: LocatedPart[]) {
  const pairs = documents.flatMap((document, index) => {
    const source = sources[index];
    return source ? { source, document } : [];
  });
  return {
    sources: pairs.map(({ source, document }) => ({ ...source, name: document.location.name })),
    unread: pairs.flatMap(({ source, document }) => unreadInSource(source, document)),
  };
}

/** The part of `inputOf` that a list of files needs. */
export const listSources = (sources: Source[]): Pick<CaseInput, 'sources' | 'unread'> =>
  describeSources(sources, atOnce(locateSources(sources)));

export function* makingInput(sources: Source[]): Work<CaseInput> {
  const documents = yield* locateSources(sources);
  return { ...describeSources(sources, documents), corpus: yield* flattening(documents), documents };
}

export const inputOf = (sources: Source[]) => atOnce(makingInput(sources));

export const describeUnread = ({ location, reason }: Unread) => `${location.path}: ${reason}`;

/** What these sources use of a case's limits. A file that an earlier release stored has only its `textBytes`. */
export const usageOf = (sources: Source[]) =>
  sources.reduce<Usage>(
    (sum, { document, textBytes }) => addUsage(sum, document?.usage ?? { text: textBytes }),
    {},
  );
