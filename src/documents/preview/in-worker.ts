import type { PreviewAnswer, PreviewRequest } from './request.ts';

/** In milliseconds. A small PDF can be made to draw for hours. */
const TIME_LIMIT = 30_000;

/** One at a time, to bound memory. */
let queue: Promise<unknown> = Promise.resolve();

async function ask(request: PreviewRequest, cancel: AbortSignal): Promise<PreviewAnswer> {
  if (cancel.aborted) return {};
  const worker = new Worker(new URL('../worker.ts', import.meta.url), { type: 'module' });
  const { port1, port2 } = new MessageChannel();
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    return await new Promise<PreviewAnswer>((resolve) => {
      port1.onmessage = ({ data }: MessageEvent<PreviewAnswer>) => resolve(data);
      worker.onerror = () => resolve({ readerMissing: true });
      cancel.addEventListener('abort', () => resolve({}));
      timer = setTimeout(() => resolve({}), TIME_LIMIT);
      worker.postMessage(request, [port2]);
    });
  } finally {
    clearTimeout(timer);
    worker.terminate();
    port1.close();
  }
}

/** The answer is empty after a cancel, and when it takes too long. */
export function previewInWorker(request: PreviewRequest, cancel: AbortSignal): Promise<PreviewAnswer> {
  const answer = queue.then(() => ask(request, cancel));
  queue = answer.catch(() => {});
  return answer;
}
