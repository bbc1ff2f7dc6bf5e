import { unlessAborted } from '../iroh/retry.ts';
import { InputError, MAX_FILE_BYTES } from '../observables/limits.ts';
import type { Part } from './part.ts';
import { ReaderMissing } from './reader.ts';
import type { ReadAnswer, ReadRequest, WorkerMessage } from './worker.ts';

/** Reads off the main thread, in a worker that ends with the reading and takes its memory along. */
export async function readInWorker(
  request: ReadRequest,
  signal: AbortSignal,
  progress?: (step: string) => void,
): Promise<Part> {
  if (typeof request.content !== 'string' && request.content.size > MAX_FILE_BYTES) {
    throw new InputError('This is over the limit of 25 MB a file. Split it, and open the parts.');
  }
  signal.throwIfAborted();
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const { port1, port2 } = new MessageChannel();
  const answered = new Promise<ReadAnswer>((resolve) => {
    port1.onmessage = ({ data }: MessageEvent<WorkerMessage>) =>
      'step' in data ? progress?.(data.step) : resolve(data);
    worker.onerror = () => resolve({ readerMissing: true });
  });
  worker.postMessage(request, [port2]);
  try {
    const answer = await unlessAborted(answered, signal);
    if ('document' in answer) return answer.document;
    throw 'problem' in answer ? new InputError(answer.problem) : new ReaderMissing();
  } finally {
    worker.terminate();
    port1.close();
  }
}
