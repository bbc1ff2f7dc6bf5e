import { batch, signal } from '@preact/signals-core';
import { type BatchJob, type BatchProgress, createBatchRun } from '../iroh/batches.ts';

const SHOW_EVERY = 300;

interface Hooks {
  /** Shows what has come in. It is spared during a flood of replies. */
  publish(): void;
  /** Awaited before the end is shown. */
  beforeEnd(): Promise<unknown>;
  onDone?(): void;
}

/** A batch run that the UI can watch. It begins with `resume`. */
export function createTask(job: BatchJob, { publish, beforeEnd, onDone }: Hooks) {
  const progress = signal<BatchProgress>({ phase: 'running', share: 0 });
  let timer: ReturnType<typeof setTimeout> | undefined;
  let latest: BatchProgress | undefined;

  function show() {
    clearTimeout(timer);
    timer = undefined;
    publish();
  }

  async function report(next: BatchProgress) {
    latest = next;
    if (next.phase === 'done' || next.error) await beforeEnd();
    if (next !== latest) return;
    batch(() => {
      if (next.phase !== 'running') show();
      // Not before the first reply: the files' hashes alone would look like the whole result.
      else if (next.share) timer ??= setTimeout(show, SHOW_EVERY);
      progress.value = next;
      if (next.phase === 'done') onDone?.();
    });
  }

  return { ...createBatchRun(job, report), progress };
}

export type Task = ReturnType<typeof createTask>;
