import './answer.css';
import type { ComponentChildren } from 'preact';
import type { Answer } from '../../../cases/report/answer.ts';
import { Age } from './age.tsx';

interface Props {
  answer: Answer;
  /** IROH's clock. */
  now?(): number;
  /** What must be known before the answer is read. */
  caveat?: ComponentChildren;
  /** What follows the reasons. */
  details?: ComponentChildren;
  /** How the requests went, which stands among the counts. */
  progress?: ComponentChildren;
  children: ComponentChildren;
}

/** The colour of the card's edge. Signs that add up to no assessment leave it plain. */
function toneOf({ reasons, mail }: Answer): 'bad' | 'warn' | undefined {
  const worst = reasons[0]?.kind;
  if (worst === 'Malicious' || mail?.assessment === 'likely') return 'bad';
  return worst === 'Suspicious' || mail?.assessment === 'possible' ? 'warn' : undefined;
}

export const Reasons = ({ answer: { reasons }, now }: Pick<Props, 'answer' | 'now'>) =>
  reasons.length > 0 && (
    <ul class="plain answer-reasons">
      {reasons.map(({ kind, text, answeredAt }, index) => (
        <li key={index} class={kind ? undefined : 'quiet'}>
          {kind && <b data-verdict={kind}>{kind}: </b>}
          {text} {answeredAt !== undefined && <Age since={answeredAt} now={now} />}
        </li>
      ))}
    </ul>
  );

export function AnswerCard({ answer, now, caveat, details, progress, children }: Props) {
  const { headline, sources, gaps, limits } = answer;
  return (
    <section class="card answer" aria-label="Answer" data-tone={toneOf(answer)}>
      {caveat}
      <div aria-live="polite">{headline && <h2>{headline}</h2>}</div>
      <Reasons answer={answer} now={now} />
      {details}
      <div class="coverage">
        <span class="quiet">From {sources}. </span>
        {progress}
        {[...gaps, ...limits].map((text, index) => (
          <span key={text} class={index < gaps.length ? undefined : 'quiet'}>
            {text}{' '}
          </span>
        ))}
      </div>
      {children}
    </section>
  );
}
