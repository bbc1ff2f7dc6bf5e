import { isFailure } from './errors.ts';

const MAX_RETRIES = 3;
const GIVE_UP_AFTER = 30_000;
/** A rate limit up to this long is waited out; a longer one is shown. */
const SHORT_WAIT = 10_000;

/** Stops waiting for `work` when the signal fires. The work itself goes on. */
export const unlessAborted = <T>(work: Promise<T>, signal?: AbortSignal | null) =>
  new Promise<T>((resolve, reject) => {
    const abort = () => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });

function pauseBefore(retry: number, error: unknown): number {
  const backOff = 200 * 2 ** retry * (1 + Math.random());
  if (isFailure(error, 'unavailable')) return backOff;
  const wait = isFailure(error, 'rate-limited') ? (error.details.wait ?? 0) : Infinity;
  return wait <= SHORT_WAIT ? wait + backOff : Infinity;
}

/** Repeats what failed for a passing reason. The first retry is prompt, to stay inside a grace period. */
export async function retrying<T>(
  attempt: () => Promise<T>,
  signal?: AbortSignal | null,
  mayRetry = (_error: unknown) => true,
): Promise<T> {
  const start = performance.now();
  for (let retry = 0; ; retry++) {
    try {
      return await attempt();
    } catch (error) {
      const pause = pauseBefore(retry, error);
      const spent = retry === MAX_RETRIES || (retry > 0 && performance.now() - start > GIVE_UP_AFTER);
      if (spent || pause === Infinity || !mayRetry(error)) throw error;
      await unlessAborted(new Promise((resolve) => setTimeout(resolve, pause)), signal);
    }
  }
}
