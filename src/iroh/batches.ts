import { isFailure, statusOf } from './errors.ts';

const LANES = 3;
/** Of the 8,000 requests an hour that a whole organization shares. */
const ASK_ABOVE = 200;

/** The most observables that one call to `deliberate` is known to take. */
export const DELIBERATE_BATCH = 25;

export type Range = [start: number, end: number];

/** IROH's size limits are unknown, so they are learned; hand the same object to later runs. */
export interface BatchSize {
  current: number;
  readonly smallest: number;
}

export interface BatchJob {
  /** How many units (characters, observables) there are to send. */
  length: number;
  size: BatchSize;
  /** What is left to send, for a run that is taken up again. */
  missing?: Range[];
  /** A run of more requests than this asks first. */
  askAbove?: number;
  /** Where a batch from `start` should end, at `end` at the latest. */
  cut(start: number, end: number, size: number): number;
  send(start: number, end: number, signal: AbortSignal): Promise<void>;
}

export interface BatchProgress {
  phase: 'running' | 'asking' | 'stopped' | 'done';
  /** From 0 to 1. */
  share: number;
  /** While asking: about how many requests the whole run takes. */
  estimate?: number;
  /** When stopped by a failure rather than by the user. */
  error?: unknown;
}

export interface BatchRun {
  /** Sends whatever is still missing. */
  resume(): Promise<void>;
  /** Accepts the run's cost, and resumes. */
  approve(): Promise<void>;
  cancel(): void;
}

/** Sends a long input a few batches at a time, halving those that IROH finds too large. */
export function createBatchRun(job: BatchJob, report: (progress: BatchProgress) => void): BatchRun {
  let missing: Range[] = job.missing ?? (job.length ? [[0, job.length]] : []);
  let sent = missing.reduce((rest, [start, end]) => rest - (end - start), job.length);
  let requests = 0;
  let size = job.size.current;
  let approved = false;
  let controller = new AbortController();
  let settled = Promise.resolve();

  const share = () => (job.length ? sent / job.length : 1);

  async function drain(signal: AbortSignal) {
    const failed: Range[] = [];
    let error: unknown;
    let failuresInARow = 0;
    let estimate: number | undefined;

    function take(): Range | undefined {
      const range = missing[0];
      if (!range || signal.aborted || estimate || failuresInARow >= LANES) return;
      const [start, last] = range;
      const end = job.cut(start, last, size);
      const total = requests + Math.ceil((job.length - sent) / size);
      // A size that has not worked yet may shrink again, which would make the estimate a lie.
      if (!approved && size === job.size.current && total > (job.askAbove ?? ASK_ABOVE)) {
        estimate = total;
        return;
      }
      missing.splice(0, 1, ...(end < last ? [[end, last] as Range] : []));
      return [start, end];
    }

    async function lane() {
      for (let range = take(); range; range = take()) {
        const [start, end] = range;
        const triedSize = size;
        try {
          await job.send(start, end, signal);
          requests++;
          sent += end - start;
          failuresInARow = 0;
          if (triedSize === size) job.size.current = size;
          if (!signal.aborted) report({ phase: 'running', share: share() });
        } catch (failure) {
          const tooLarge = statusOf(failure) === 413 || statusOf(failure) === 400;
          if (tooLarge && end - start > job.size.smallest) {
            size = Math.max(job.size.smallest, Math.min(size, Math.ceil((end - start) / 2)));
            missing.unshift(range);
          } else {
            failed.push(range);
            error ??= failure;
            // One bad batch should not stop the rest, but a failure that meets every batch should.
            failuresInARow += isFailure(failure, 'unavailable') || isFailure(failure, 'rejected') ? 1 : LANES;
          }
        }
      }
    }

    await Promise.all(Array.from({ length: LANES }, lane));
    missing = [...failed, ...missing];
    if (signal.aborted) return;
    const phase = estimate ? 'asking' : missing.length ? 'stopped' : 'done';
    report({ phase, share: share(), estimate, error });
  }

  function resume() {
    controller.abort();
    controller = new AbortController();
    const { signal } = controller;
    report({ phase: 'running', share: share() });
    // Cancelled batches must be back among the missing before the next pass begins.
    settled = settled.then(() => drain(signal));
    return settled;
  }

  return {
    resume,
    approve() {
      approved = true;
      return resume();
    },
    cancel() {
      controller.abort();
      report({ phase: 'stopped', share: share() });
    },
  };
}
