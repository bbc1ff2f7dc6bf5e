import './answer.css';
import type { ComponentChildren } from 'preact';
import type { Answer } from '../../../cases/report/answer.ts';
import { type Changes, describeChanges } from '../../../investigation/changes.ts';
import { Age } from './age.tsx';

interface Props {
  answer: Answer;
  changes?: Changes;
  /** IROH's clock. */
  now(): number;
  /** How the requests went, which stands in the quiet line. */
  progress: ComponentChildren;
  children: ComponentChildren;
}

export function AnswerCard({ answer, changes, now, progress, children }: Props) {
  const { headline, reasons, sources, gaps, limits } = answer;
  return (
    <section class="card answer" aria-label="Answer" data-worst={reasons[0]?.kind}>
      {changes && <p class="note warning">{describeChanges(changes)}</p>}
      <div aria-live="polite">{headline && <h2>{headline}</h2>}</div>
      {reasons.length > 0 && (
        <ul class="plain answer-reasons">
          {reasons.map(({ kind, text, answeredAt }) => (
            <li key={text} class={kind ? undefined : 'quiet'}>
              {kind && <b data-verdict={kind}>{kind}: </b>}
              {text} {answeredAt !== undefined && <Age since={answeredAt} now={now} />}
            </li>
          ))}
        </ul>
      )}
      <div class="coverage">
        <span class="quiet">From {sources}. </span>
        {progress}
        <span> {gaps.join(' ')}</span>
        <span class="quiet"> {limits.join(' ')} </span>
      </div>
      {children}
    </section>
  );
}
