import { InputError, SMALL_FILE_BYTES } from '../text/limits.ts';
import { keepForNext, takeWorker } from './idle-workers.ts';
import type { Part } from './part.ts';
import { addPieces } from './pieces.ts';
import { type Progress, ReaderMissing } from './reader.ts';
import type { ReadAnswer, ReadRequest, WorkerMessage } from './worker.ts';

/** How long a mailbox's worker gets, after a cancel, to hand over what it has read. */
const HANDOVER_TIME = 3000;

/**
 * Reads off the main thread, in a worker that ends with the readings and takes their memory along.
 * If `signal` is aborted with an `InputError`, which is a cancel, a mailbox is given as far as it was read.
 */
export async function readInWorker(
  request: ReadRequest,
  signal: AbortSignal,
  progress?: Progress,
): Promise<Part> {
  signal.throwIfAborted();
  const size = request.content instanceof Blob ? request.content.size : 0;
  const worker = takeWorker();
  /** They read a mailbox's mails for that one. */
  const mailWorkers: Worker[] = [];
  function endMailWorkers() {
    for (const mailWorker of mailWorkers.splice(0)) mailWorker.terminate();
  }
  const { port1, port2 } = new MessageChannel();
  const path: Part[] = [];
  const previews: Part['preview'][] = [];
  let isMailbox = false;
  let mayGoOn = false;
  let onAbort = () => {};
  try {
    const answer = await new Promise<ReadAnswer>((resolve, reject) => {
      port1.onmessage = ({ data, ports }: MessageEvent<WorkerMessage>) => {
        if ('pieces' in data) {
          endMailWorkers();
          addPieces(path, data.pieces, previews);
        } else if ('preview' in data) previews.push(data.preview);
        else if ('needsWorker' in data) {
          const mailWorker = takeWorker();
          mailWorkers.push(mailWorker);
          mailWorker.onerror = worker.onerror;
          mailWorker.postMessage(data, [...ports]);
        } else if ('step' in data) {
          isMailbox = data.share !== undefined;
          progress?.(data.step, data.share);
        } else resolve(data);
      };
      onAbort = () => {
        if (!isMailbox || !(signal.reason instanceof InputError)) return reject(signal.reason);
        port1.postMessage('cancel');
        setTimeout(() => path.length || reject(signal.reason), HANDOVER_TIME);
      };
      signal.addEventListener('abort', onAbort);
      worker.onerror = () => resolve({ readerMissing: true });
      worker.postMessage(request, [port2]);
    });
    // A worker remembers a failed import, and would not try it again. After a cancel it may still be busy.
    mayGoOn = size <= SMALL_FILE_BYTES && !('readerMissing' in answer) && !signal.aborted;
    if (path[0] && 'isDone' in answer) return path[0];
    throw 'problem' in answer ? new InputError(answer.problem) : new ReaderMissing();
  } finally {
    signal.removeEventListener('abort', onAbort);
    endMailWorkers();
    if (mayGoOn) keepForNext(worker);
    else worker.terminate();
    port1.close();
  }
}
