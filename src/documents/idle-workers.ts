/** Starting a worker costs more than reading a small file, so it waits this long for the next one. */
const IDLE_TIME = 500;

/** Each with the timer that ends it. */
const idle: [Worker, ReturnType<typeof setTimeout>][] = [];

/** Their script could not be fetched. */
const failed = new WeakSet<Worker>();

export function takeWorker() {
  const [worker, timer] = idle.pop() ?? [];
  clearTimeout(timer);
  if (worker && !failed.has(worker)) return worker;
  return new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
}

/** The timer that fires is always that of the worker that has waited longest. */
export const keepForNext = (worker: Worker) =>
  idle.push([worker, setTimeout(() => idle.shift()?.[0].terminate(), IDLE_TIME)]);

/** Has a worker's script fetched while the code that will use the worker is `loading`. */
export async function startWorkerDuring(loading: Promise<unknown>) {
  const worker = takeWorker();
  // Whoever takes it replaces this, and learns of a later failure.
  worker.onerror = () => failed.add(worker);
  await loading;
  keepForNext(worker);
}
