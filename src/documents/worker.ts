import { InputError } from '../text/limits.ts';
import type { Part } from './part.ts';
import { answerPreview, type PreviewAnswer, type PreviewRequest } from './preview/request.ts';
import { readDocument, rereadDocument } from './read.ts';
import { ReaderMissing } from './reader.ts';

export interface ReadRequest {
  name: string;
  /** A file, pasted text, or a document that was read with other domains of ours. */
  content: Blob | string | Part;
  ownDomains: string[];
}

export type ReadAnswer = { document: Part } | { problem: string } | { readerMissing: true };

export type WorkerMessage = ReadAnswer | { step: string };

/** In milliseconds. An archive has steps faster than anyone can read them. */
const REPORT_EVERY = 100;

async function answer(
  request: ReadRequest | PreviewRequest,
  port: MessagePort,
): Promise<ReadAnswer | PreviewAnswer> {
  if (!('content' in request)) return answerPreview(request);
  const { name, content, ownDomains } = request;
  let reportedAt = -Infinity;
  function progress(step: string) {
    if (performance.now() - reportedAt < REPORT_EVERY) return;
    reportedAt = performance.now();
    port.postMessage({ step });
  }
  try {
    if (typeof content === 'object' && 'children' in content)
      return { document: await rereadDocument(content, ownDomains) };
    const source = typeof content === 'string' ? content : new Uint8Array(await content.arrayBuffer());
    return { document: await readDocument(name, source, { ownDomains, progress }) };
  } catch (error) {
    if (error instanceof ReaderMissing) return { readerMissing: true };
    if (error instanceof InputError) return { problem: error.message };
    return { problem: 'It could not be opened. If it is a folder, open the files inside it.' };
  }
}

// WebKit runs a worker's script a second time when a reader imports from it, and each copy has error
// classes of its own. So the script imports itself, and the work is left to the copy that ran last.
const lastCopy = Object.assign(globalThis, { answer });
const importSelf = () => import(/* @vite-ignore */ import.meta.url);

// The answer takes a port of its own, because the PDF library also talks on a worker's main channel.
async function onRequest({ data, ports: [port] }: MessageEvent<ReadRequest | PreviewRequest>) {
  if (!port) return;
  const reply = await importSelf().then(
    () => lastCopy.answer(data, port),
    () => ({ readerMissing: true }),
  );
  port.postMessage(reply);
}

// Assigned, not added, so that two copies do not both answer.
globalThis.onmessage = onRequest;
