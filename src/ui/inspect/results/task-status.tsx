import type { ComponentChildren } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Question } from '../../../cases/case.ts';
import type { Unfinished } from '../../../cases/coverage.ts';
import type { ActiveCase } from '../../../investigation/active-case.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';

interface Props {
  activeCase: ActiveCase;
  question: Question;
  label: string;
  done: string;
  /** Shown once it is done. */
  children?: ComponentChildren;
}

const CLASSES = {
  running: 'row task',
  asking: 'row note warning',
  stopped: 'row note warning',
  done: 'finished',
};

function phaseOf(isRunning: boolean, unfinished?: Unfinished): keyof typeof CLASSES {
  if (isRunning) return 'running';
  if (!unfinished) return 'done';
  return unfinished.stop?.reason === 'needs approval' ? 'asking' : 'stopped';
}

function describeUnfinished({ share, stop }: Unfinished): string {
  if (stop?.reason === 'needs approval') {
    return `This takes about ${stop.requests} of the 8,000 requests an hour that your organization shares.`;
  }
  const percent = share < 0.01 ? 'under 1%' : `only ${Math.floor(share * 100)}%`;
  const partial = share ? `Partial: ${percent} was checked.` : 'Nothing was checked.';
  return `${stop?.reason === 'cancelled' ? 'Cancelled' : 'Stopped'}. ${partial}`;
}

/** The progress of a question's requests, and the way on when they stop. */
export function TaskStatus({ activeCase, question, label, done, children }: Props) {
  const unfinished = activeCase.state.value.coverage.unfinished[question];
  const phase = phaseOf(activeCase.running.value.has(question), unfinished);
  const status = useRef<HTMLParagraphElement>(null);
  const wasStarted = useRef(false);
  if (phase === 'running') wasStarted.current = true;
  useEffect(() => {
    // The button that had the focus may be gone with the last phase.
    const lostFocus = wasStarted.current && document.activeElement === document.body;
    // Moving through the queue draws this anew for each mail.
    const asks = phase === 'asking' && !document.activeElement?.closest('.queue');
    if (lostFocus || asks) status.current?.focus();
  }, [phase]);
  const settled = unfinished ? describeUnfinished(unfinished) : done;
  const resume = () => activeCase.resume(question);
  const cancel = () => activeCase.cancel(question);
  const isStopped = phase === 'stopped';
  return (
    <>
      <div class={CLASSES[phase]}>
        <p role="status" tabIndex={-1} ref={status}>
          {phase === 'running' ? `${label}…` : settled}
        </p>{' '}
        {phase === 'running' && <progress aria-label={label} value={unfinished?.share ?? 1} />}
        {phase === 'asking' && <Button onClick={resume}>Continue</Button>}
        {phase === 'done' ? (
          children
        ) : (
          <Button onClick={isStopped ? resume : cancel}>{isStopped ? 'Retry' : 'Cancel'}</Button>
        )}
      </div>
      <Alert error={unfinished?.stop?.reason === 'failed' && unfinished.stop.message} />
    </>
  );
}
