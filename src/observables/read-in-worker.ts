import { unlessAborted } from '../iroh/retry.ts';
import { InputError, MAX_FILE_BYTES } from './limits.ts';
import type { Reading } from './readers/read.ts';
import type { ReadAnswer, ReadRequest } from './readers/worker.ts';

/**
 * Reads off the main thread, in a worker that ends with the reading and takes its memory along.
 * A fault of the input is an `InputError`; any other means that the reader's code could not be fetched.
 */
export async function readInWorker(request: ReadRequest, signal?: AbortSignal): Promise<Reading> {
  if (typeof request.content !== 'string' && request.content.size > MAX_FILE_BYTES) {
    throw new InputError('This is over the limit of 25 MB a file. Split it, and open the parts.');
  }
  signal?.throwIfAborted();
  const worker = new Worker(new URL('./readers/worker.ts', import.meta.url), { type: 'module' });
  const { port1, port2 } = new MessageChannel();
  const answered = new Promise<ReadAnswer>((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
    worker.onerror = () => resolve({ readerMissing: true });
  });
  worker.postMessage(request, [port2]);
  try {
    const answer = await unlessAborted(answered, signal);
    if ('reading' in answer) return answer.reading;
    throw 'problem' in answer ? new InputError(answer.problem) : new Error('The reader could not be loaded.');
  } finally {
    worker.terminate();
    port1.close();
  }
}
