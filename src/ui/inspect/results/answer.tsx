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

/** What stands under the headline: the worst values, the signs, and the caveats on the assessment. */
export function Reasons({ answer: { reasons, mail }, now }: Pick<Props, 'answer' | 'now'>) {
  return (
    <>
      {reasons.length > 0 && (
        <ul class="plain answer-reasons">
          {reasons.map(({ kind, text, answeredAt }, index) => (
            <li key={index} class={kind ? undefined : 'quiet'}>
              {kind && <b data-verdict={kind}>{kind}: </b>}
              {text} {answeredAt !== undefined && <Age since={answeredAt} now={now} />}
            </li>
          ))}
        </ul>
      )}
      {mail?.folded && (
        <details>
          <summary class="quiet">{mail.folded.label}</summary>
          <ul class="answer-reasons">
            {mail.folded.signs.map((text, index) => (
              <li key={index}> {text} </li>
            ))}
          </ul>
        </details>
      )}
      {mail?.notes.map((note) => (
        <p key={note} class="note">
          {note}{' '}
        </p>
      ))}
    </>
  );
}

const sentences = (texts: (string | undefined)[], className?: string) =>
  texts.map(
    (text) =>
      text && (
        <span key={text} class={className}>
          {text}{' '}
        </span>
      ),
  );

export function AnswerCard({ answer, now, caveat, progress, children }: Props) {
  const { headline, modulesSay, mail, sources, gaps, limits } = answer;
  return (
    <section class="card answer" aria-label="Answer" data-tone={toneOf(answer)}>
      {caveat}
      <div aria-live="polite">{headline && <h2>{headline}</h2>}</div>
      <Reasons answer={answer} now={now} />
      <div class="coverage">
        <div>
          {sentences([modulesSay && `${modulesSay}.`])}
          {sentences([mail?.basis], 'quiet')}
        </div>
        <div>
          <span class="quiet">From {sources}. </span>
          {progress}
        </div>
        <div>
          {sentences(gaps)}
          {sentences(limits, 'quiet')}
        </div>
      </div>
      {children}
    </section>
  );
}
