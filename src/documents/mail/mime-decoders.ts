// The decoders that postal-mime gives a mail's parts. Its types leave them out.

import type PostalMime from 'postal-mime';
import { joinChunks } from '../archive/inflate.ts';

interface Decoder {
  update(line: Uint8Array, lineBreak: Uint8Array): void;
  finalize(endsAtBoundary?: boolean): Promise<ArrayBuffer>;
}

/** For base64 and quoted-printable. */
interface WritingDecoder extends Decoder {
  output: { chunks: Uint8Array[]; flush(): void; finalize(): Promise<ArrayBuffer> };
}

/** For a part that is not encoded. */
interface PassingDecoder extends Decoder {
  chunks: Uint8Array[];
  pendingLineBreak: Uint8Array | null;
  flushRun(): void;
}

export type PartDecoder = WritingDecoder | PassingDecoder;

export interface EncodedPart {
  contentTransferEncoding: { encoding: string };
  contentDecoder: PartDecoder | null;
}

/** The steps of the library's parser that are watched. */
interface Steps {
  currentNode: EncodedPart;
  processLine(...args: unknown[]): Promise<void>;
}

/** Calls back once for each part's decoder, before that gets its first line. */
export function onEachDecoder(
  parser: PostalMime,
  callback: (decoder: PartDecoder, part: EncodedPart) => void,
) {
  const steps = parser as unknown as Steps;
  const seen = new WeakSet<PartDecoder>();
  const processLine = steps.processLine.bind(parser);
  steps.processLine = (...args) => {
    const decoder = steps.currentNode.contentDecoder;
    if (decoder && !seen.has(decoder)) {
      seen.add(decoder);
      callback(decoder, steps.currentNode);
    }
    return processLine(...args);
  };
}

/** The library joins a part's chunks in a Blob. In Chromium that is a trip to another process, which takes longer than parsing. */
export function joinWithoutBlob(decoder: PartDecoder) {
  if ('output' in decoder) {
    const { output } = decoder;
    output.finalize = async () => {
      output.flush();
      return joinChunks(output.chunks).buffer;
    };
    return;
  }
  decoder.finalize = async (endsAtBoundary) => {
    decoder.flushRun();
    // The line break before a boundary belongs to the boundary (RFC 2046 §5.1.1).
    if (!endsAtBoundary && decoder.pendingLineBreak) decoder.chunks.push(decoder.pendingLineBreak);
    return joinChunks(decoder.chunks).buffer;
  };
}
