import './answer.css';
import type { ComponentChildren } from 'preact';
import type { Answer } from '../../../cases/report/answer.ts';

interface Props {
  answer: Answer;
  inputChanged: boolean;
  /** How the requests went, which stands in the quiet line. */
  progress: ComponentChildren;
  children: ComponentChildren;
}

export function AnswerCard({ answer, inputChanged, progress, children }: Props) {
  const { headline, reasons, sources, gaps } = answer;
  return (
    <section class="card answer" aria-label="Answer" data-worst={reasons[0]?.kind}>
      {inputChanged && (
        <p class="note warning">The input has changed since. These results are still for {sources}.</p>
      )}
      <div aria-live="polite">{headline && <h2>{headline}</h2>}</div>
      {reasons.length > 0 && (
        <ul class="plain answer-reasons">
          {reasons.map(({ kind, text }) => (
            <li key={text} class={kind ? undefined : 'quiet'}>
              {kind && <b data-verdict={kind}>{kind}: </b>}
              {text}{' '}
            </li>
          ))}
        </ul>
      )}
      <div class="coverage">
        <span class="quiet">From {sources}. </span>
        {progress}
        <span class="quiet"> {gaps.join(' ')} </span>
      </div>
      {children}
    </section>
  );
}
