import type { ComponentChildren } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Task } from '../../../investigation/task.ts';
import type { BatchProgress } from '../../../iroh/batches.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';

interface Props {
  /** Absent for results that were restored. */
  task?: Task;
  label: string;
  done: string;
  /** Shown once it is done. */
  children?: ComponentChildren;
}

const FINISHED: BatchProgress = { phase: 'done', share: 1 };

const CLASSES = {
  running: 'row task',
  asking: 'row note warning',
  stopped: 'row note warning',
  done: 'finished',
};

/** A task's progress, and the way on when it stops. */
export function TaskStatus({ task, label, done, children }: Props) {
  const { phase, share, estimate, error } = task?.progress.value ?? FINISHED;
  const status = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    // The button that had the focus may be gone with the last phase.
    const lostFocus = task && document.activeElement === document.body;
    if (lostFocus || phase === 'asking') status.current?.focus();
  }, [phase]);
  const percent = share < 0.01 ? 'under 1%' : `only ${Math.floor(share * 100)}%`;
  const partial = share ? `Partial: ${percent} was checked.` : 'Nothing was checked.';
  const text = {
    running: `${label}…`,
    asking: `This takes about ${estimate} of the 8,000 requests an hour that your organization shares.`,
    stopped: `${error ? 'Stopped' : 'Cancelled'}. ${partial}`,
    done,
  };
  const isStopped = phase === 'stopped';
  return (
    <>
      <div class={CLASSES[phase]}>
        <p role="status" tabIndex={-1} ref={status}>
          {text[phase]}
        </p>{' '}
        {phase === 'running' && <progress aria-label={label} value={share} />}
        {phase === 'asking' && <Button onClick={task?.approve}>Continue</Button>}
        {phase === 'done' ? (
          children
        ) : (
          <Button onClick={isStopped ? task?.resume : task?.cancel}>{isStopped ? 'Retry' : 'Cancel'}</Button>
        )}
      </div>
      <Alert error={error} />
    </>
  );
}
