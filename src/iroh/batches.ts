import { isFailure, statusOf } from './errors.ts';

const LANES = 3;
/** Of the 8,000 requests an hour that a whole organization shares. */
const ASK_ABOVE = 200;
const MAX_REFUSED_IN_A_ROW = 24;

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
  /** How many requests these ranges take, where their length alone does not tell. */
  estimate?(missing: Range[], size: number): number;
  /** Such a batch takes no request, so it shows nothing of what IROH accepts. */
  isEmpty?(start: number, end: number): boolean;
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

/** IROH may refuse a batch for its size or for one value in it, with the same status. */
const isRefusal = (failure: unknown) => statusOf(failure) === 413 || statusOf(failure) === 400;

/** A batch that IROH refused, and how much of it has not been accepted in smaller ones since. */
interface Refusal {
  start: number;
  end: number;
  unaccepted: number;
}

/**
 * Sends a long input a few batches at a time. A batch that IROH refuses is sent again in halves. Only if all of
 * it is then accepted was its size the cause, and only then are later batches made smaller.
 */
export function createBatchRun(job: BatchJob, report: (progress: BatchProgress) => void): BatchRun {
  const { size } = job;
  let missing: Range[] = job.missing ?? (job.length ? [[0, job.length]] : []);
  let sent = missing.reduce((rest, [start, end]) => rest - (end - start), job.length);
  let requests = 0;
  let largestAccepted = 0;
  const refusals: Refusal[] = [];
  let approved = false;
  let controller = new AbortController();
  let settled = Promise.resolve();

  const share = () => (job.length ? sent / job.length : 1);

  const halfOf = (start: number, end: number) => Math.max(size.smallest, Math.ceil((end - start) / 2));

  function splitRefused([start, end]: Range) {
    refusals.push({ start, end, unaccepted: end - start });
    const middle = job.cut(start, end, Math.min(size.current, halfOf(start, end)));
    missing.unshift([start, middle], ...(middle < end ? [[middle, end] as Range] : []));
  }

  function countAccepted([start, end]: Range) {
    sent += end - start;
    for (const refusal of refusals.filter((one) => one.start <= start && end <= one.end)) {
      refusal.unaccepted -= end - start;
      const wasTooLarge = !refusal.unaccepted && refusal.end - refusal.start > largestAccepted;
      if (wasTooLarge) size.current = Math.min(size.current, halfOf(refusal.start, refusal.end));
    }
  }

  /** One bad batch should not stop the rest, but a failure that meets every batch should. A run stops at `LANES`. */
  function weightOf(failure: unknown): number {
    // Once IROH has accepted a batch, a refusal is about its values, and several of those may stand in a row.
    if (isRefusal(failure) && largestAccepted) return LANES / MAX_REFUSED_IN_A_ROW;
    return isFailure(failure, 'unavailable') || isFailure(failure, 'rejected') ? 1 : LANES;
  }

  async function drain(signal: AbortSignal) {
    const failed: Range[] = [];
    let error: unknown;
    let failuresInARow = 0;
    let estimate: number | undefined;

    function take(): Range | undefined {
      const range = missing[0];
      if (!range || signal.aborted || estimate || failuresInARow >= LANES) return;
      const [start, last] = range;
      const end = job.cut(start, last, size.current);
      const total =
        requests + (job.estimate?.(missing, size.current) ?? Math.ceil((job.length - sent) / size.current));
      if (!approved && total > (job.askAbove ?? ASK_ABOVE)) {
        estimate = total;
        return;
      }
      missing.splice(0, 1, ...(end < last ? [[end, last] as Range] : []));
      return [start, end];
    }

    async function lane() {
      for (let range = take(); range; range = take()) {
        const [start, end] = range;
        try {
          await job.send(start, end, signal);
          if (!job.isEmpty?.(start, end)) {
            requests++;
            largestAccepted = Math.max(largestAccepted, end - start);
            failuresInARow = 0;
          }
          countAccepted(range);
          if (!signal.aborted) report({ phase: 'running', share: share() });
        } catch (failure) {
          if (isRefusal(failure) && end - start > size.smallest) splitRefused(range);
          else {
            failed.push(range);
            error ??= failure;
            failuresInARow += weightOf(failure);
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
