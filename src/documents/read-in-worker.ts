import { unlessAborted } from '../iroh/retry.ts';
import { InputError, MAX_FILE_BYTES } from '../text/limits.ts';
import type { Part } from './part.ts';
import { ReaderMissing } from './reader.ts';
import type { ReadAnswer, ReadRequest, WorkerMessage } from './worker.ts';

/** Starting a worker costs more than reading a small file, so it waits this long for the next one. */
const IDLE_TIME = 500;
/** After a larger file the worker ends at once, to give its memory back. */
const SMALL_FILE_BYTES = 1_000_000;

let idle: Worker | undefined;
let idleTimer: ReturnType<typeof setTimeout> | undefined;

function takeWorker() {
  clearTimeout(idleTimer);
  const worker = idle ?? new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  idle = undefined;
  return worker;
}

function keepForNext(worker: Worker) {
  idle = worker;
  idleTimer = setTimeout(() => takeWorker().terminate(), IDLE_TIME);
}

/** Reads off the main thread, in a worker that ends with the readings and takes their memory along. */
export async function readInWorker(
  request: ReadRequest,
  signal: AbortSignal,
  progress?: (step: string) => void,
): Promise<Part> {
  const size = request.content instanceof Blob ? request.content.size : 0;
  if (size > MAX_FILE_BYTES) {
    throw new InputError('This is over the limit of 25 MB a file. Split it, and open the parts.');
  }
  signal.throwIfAborted();
  const worker = takeWorker();
  const { port1, port2 } = new MessageChannel();
  const answered = new Promise<ReadAnswer>((resolve) => {
    port1.onmessage = ({ data }: MessageEvent<WorkerMessage>) =>
      'step' in data ? progress?.(data.step) : resolve(data);
    worker.onerror = () => resolve({ readerMissing: true });
  });
  worker.postMessage(request, [port2]);
  let mayGoOn = false;
  try {
    const answer = await unlessAborted(answered, signal);
    // A worker remembers a failed import, and would not try it again.
    mayGoOn = size <= SMALL_FILE_BYTES && !('readerMissing' in answer);
    if ('document' in answer) return answer.document;
    throw 'problem' in answer ? new InputError(answer.problem) : new ReaderMissing();
  } finally {
    if (mayGoOn && !idle) keepForNext(worker);
    else worker.terminate();
    port1.close();
  }
}
