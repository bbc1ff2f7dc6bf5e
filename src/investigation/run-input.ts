import { flatten } from '../documents/flatten.ts';
import { type MailInDocument, mailsIn } from '../documents/mails.ts';
import { type Part, revealed, warningsIn } from '../documents/part.ts';
import type { Corpus } from '../observables/corpus.ts';
import type { Source } from './draft.ts';

/** What a run is about. It stays as it is when the draft changes. */
export interface RunInput {
  corpus: Corpus;
  sources: { name: string; size?: number; sha256?: string }[];
  mails: MailInDocument[];
  /** What was not read, or only in part. */
  warnings: string[];
  /** On this device's clock. */
  startedAt: number;
}

/** The files that gave nothing, each with its reason. */
export const refusalsIn = (sources: Source[]) =>
  sources.flatMap(({ name, problem }) => (problem ? `${revealed(name)}: ${problem}` : []));

/** What was passed over in the files that were read. */
export const warningsInSources = (sources: Source[]) =>
  sources.flatMap(({ document }) => (document ? warningsIn(document) : []));

export function toRunInput(typed: Part[], files: Source[]): RunInput {
  const documents = [...typed, ...files.flatMap(({ document }) => document ?? [])];
  return {
    corpus: flatten(documents),
    sources: documents.map(({ label, file }) => ({
      name: revealed(label),
      size: file?.size,
      sha256: file?.sha256,
    })),
    mails: mailsIn(documents),
    warnings: [...refusalsIn(files), ...documents.flatMap(warningsIn)],
    startedAt: Date.now(),
  };
}
