import { signal } from '@preact/signals';
import { type BatchJob, type BatchProgress, createBatchRun } from '../../iroh/batches.ts';

const SHOW_EVERY = 300;

/** Starts a batch run that the UI can watch. `publish` shows what has come in; it is spared during a flood of replies. */
export function startTask(job: BatchJob, publish: () => void) {
  const progress = signal<BatchProgress>({ phase: 'running', share: 0 });
  let timer: ReturnType<typeof setTimeout> | undefined;
  function show() {
    clearTimeout(timer);
    timer = undefined;
    publish();
  }
  const run = createBatchRun(job, (next) => {
    if (next.phase === 'running') timer ??= setTimeout(show, SHOW_EVERY);
    else show();
    progress.value = next;
  });
  run.resume();
  return { ...run, progress };
}

export type Task = ReturnType<typeof startTask>;
