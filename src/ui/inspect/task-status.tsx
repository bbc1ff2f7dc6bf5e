import { useEffect, useRef } from 'preact/hooks';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import type { Task } from './task.ts';

/** A task's progress, and the way on when it stops. */
export function TaskStatus({ task, label, done }: { task: Task; label: string; done: string }) {
  const { phase, share, estimate, error } = task.progress.value;
  const status = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    // The button that had the focus may be gone with the last phase.
    if (document.activeElement === document.body || phase === 'asking') status.current?.focus();
  }, [phase]);
  const partial = share ? `Partial: only ${Math.floor(share * 100)}% was checked.` : 'Nothing was checked.';
  const retry = <Button onClick={task.resume}>Retry</Button>;
  const cancel = <Button onClick={task.cancel}>Cancel</Button>;
  const text = {
    running: `${label}…`,
    asking: `This takes about ${estimate} of the 8,000 requests an hour that your organization shares.`,
    stopped: `${error ? 'Stopped' : 'Cancelled'}. ${partial}`,
    done,
  };
  return (
    <>
      <div class={phase === 'asking' || phase === 'stopped' ? 'row note warning' : 'row'}>
        <p role="status" tabIndex={-1} ref={status}>
          {text[phase]}
        </p>
        {phase === 'running' && <progress aria-label={label} value={share} />}
        {phase === 'asking' && <Button onClick={task.approve}>Continue</Button>}
        {phase === 'stopped' ? retry : phase !== 'done' && cancel}
      </div>
      <Alert error={error} />
    </>
  );
}
