import { flatten } from '../documents/flatten.ts';
import { type Part, walk, warningsIn } from '../documents/part.ts';
import { type Basis, basisOf } from '../investigation/changes.ts';
import type { Source } from '../investigation/draft.ts';
import type { Corpus } from '../text/corpus.ts';
import { revealed } from '../text/reveal.ts';
import type { MailInDocument } from '../triage/mails.ts';

/** What a run is about. It stays as it is when the draft changes. */
export interface RunInput {
  corpus: Corpus;
  sources: { name: string; size?: number; sha256?: string }[];
  mails: MailInDocument[];
  /** What was not read, or only in part. */
  warnings: string[];
  /** On this device's clock. */
  startedAt: number;
  /** The draft as it stood. Release 0.2.0 did not store it. */
  basis?: Basis;
}

/** Rows and mails are told apart by their places, so two of one name are numbered. */
function withDistinctLabels(parts: Part[], areOpened = false): Part[] {
  const counts = new Map<string, number>();
  return parts.map((part) => {
    const count = areOpened || part.mail ? (counts.get(part.label) ?? 0) + 1 : 0;
    if (count) counts.set(part.label, count);
    const label = count > 1 ? `${part.label} (${count})` : part.label;
    return { ...part, label, children: withDistinctLabels(part.children) };
  });
}

/** The files that gave nothing, each with its reason. */
export const refusalsIn = (sources: Source[]) =>
  sources.flatMap(({ name, problem }) => (problem ? `${revealed(name)}: ${problem}` : []));

/** What was passed over in the files that were read. */
export const warningsInSources = (sources: Source[]) =>
  sources.flatMap(({ document }) => (document ? warningsIn(document) : []));

/** `typed` is what was read from `text`. */
export async function toRunInput(
  text: string,
  typed: Part[],
  files: Source[],
  loadMailCode: () => Promise<{ mailsIn(documents: Part[]): MailInDocument[] }>,
): Promise<RunInput> {
  const documents = withDistinctLabels([...typed, ...files.flatMap(({ document }) => document ?? [])], true);
  const hasMail = documents.some((document) => [...walk(document)].some(({ part }) => part.mail));
  return {
    corpus: flatten(documents),
    sources: documents.map(({ label, file }) => ({
      name: revealed(label),
      size: file?.size,
      sha256: file?.sha256,
    })),
    mails: hasMail ? (await loadMailCode()).mailsIn(documents) : [],
    warnings: [...refusalsIn(files), ...documents.flatMap(warningsIn)],
    startedAt: Date.now(),
    basis: basisOf(text, files),
  };
}
