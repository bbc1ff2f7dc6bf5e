import { InputError } from '../text/limits.ts';
import { Cancelled } from './left-over.ts';
import { workerCount } from './mail-files.ts';
import { createMailWorkers, type MailAnswer, type MailRequest } from './mailbox/mail-workers.ts';
import type { Part } from './part.ts';
import { type Piece, type SentPreviews, toMessages } from './pieces.ts';
import { answerPreview, type PreviewAnswer, type PreviewRequest } from './preview/request.ts';
import { createMailQueue, readDocument, rereadDocument } from './read.ts';
import { type Progress, ReaderMissing } from './reader.ts';
import type { Usage } from './usage.ts';

export interface ReadRequest {
  name: string;
  /** A file, pasted text, or a document that was read with other domains of ours. */
  content: Blob | string | Part;
  ownDomains: string[];
  /** By the case's other files. */
  used?: Usage;
}

/** `isDone` follows the last of a document's pieces. */
export type ReadAnswer = { isDone: true } | { problem: string } | { readerMissing: true };

/** The page's only message in return, whatever it holds, cancels the rest of a mailbox. */
export type WorkerMessage =
  | ReadAnswer
  | { step: string; share?: number }
  | { pieces: Piece[] }
  | Required<Pick<Part, 'preview'>>
  | { needsWorker: true };

type Request = ReadRequest | MailRequest | PreviewRequest;

/** In milliseconds. An archive has steps faster than anyone can read them. */
const REPORT_EVERY = 100;

const readMailInTurn = createMailQueue();

/** A mailbox's first step is sent at once, and its other files' never: the page must know that it is one. */
function progressTo(port: MessagePort): Progress {
  let reportedAt = -Infinity;
  let isMailbox = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  return (step, share) => {
    const isMail = share !== undefined;
    if (isMailbox && !isMail) return;
    const wait = isMail === isMailbox ? reportedAt + REPORT_EVERY - performance.now() : 0;
    isMailbox = isMail;
    function report() {
      reportedAt = performance.now();
      port.postMessage({ step, share });
    }
    clearTimeout(timer);
    // The step at which reading stalls must be shown too.
    if (wait > 0) timer = setTimeout(report, wait);
    else report();
  };
}

/**
 * The page starts it. Under a self-signed certificate, Chromium fails to fetch the script of a worker that
 * another worker starts, whenever that takes a new connection.
 */
function startWorker(page: MessagePort): MessagePort {
  const { port1, port2 } = new MessageChannel();
  page.postMessage({ needsWorker: true }, [port2]);
  return port1;
}

async function read(
  { name, content, ownDomains, used }: ReadRequest,
  port: MessagePort,
  sent: SentPreviews,
): Promise<Part> {
  if (typeof content === 'object' && 'children' in content) return rereadDocument(content, ownDomains);
  const cancel = new AbortController();
  port.onmessage = () => cancel.abort(new Cancelled());
  const readElsewhere = createMailWorkers(workerCount(), () => startWorker(port));
  function sendPreview(part: Part) {
    if (!part.mail || !part.preview) return;
    port.postMessage({ preview: part.preview });
    sent.set(part.mail, sent.size);
    part.preview = undefined;
  }
  return readDocument(name, content, {
    onMail: sendPreview,
    ownDomains,
    used,
    readElsewhere,
    progress: progressTo(port),
    signal: cancel.signal,
  });
}

async function answer(request: Request, port: MessagePort): Promise<ReadAnswer | MailAnswer | PreviewAnswer> {
  if (!('ownDomains' in request)) return answerPreview(request);
  try {
    if (!('content' in request)) return await readMailInTurn(request.mail, request.ownDomains);
    const sent: SentPreviews = new Map();
    for (const pieces of toMessages(await read(request, port, sent), sent)) port.postMessage({ pieces });
    return { isDone: true };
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
async function onRequest({ data, ports: [port] }: MessageEvent<Request | { needsWorker: true }>) {
  if (!port) return;
  // The page has passed on another worker's call for help, whose requests will come on this port.
  if ('needsWorker' in data) {
    port.onmessage = onRequest;
    return;
  }
  const reply = await importSelf().then(
    () => lastCopy.answer(data, port),
    () => ({ readerMissing: true }),
  );
  port.postMessage(reply);
  // A port that is listened to is never collected.
  port.onmessage = null;
}

// Assigned, not added, so that two copies do not both answer.
globalThis.onmessage = onRequest;
