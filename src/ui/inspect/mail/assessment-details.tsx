import type { Answer } from '../../../cases/report/answer.ts';

/** What follows the strongest signs in the answer: the other signs, the caveats, and whose word it all is. */
export function AssessmentDetails({ answer: { mail, modulesSay } }: { answer: Answer }) {
  if (!mail) return null;
  const { folded, notes, basis } = mail;
  return (
    <>
      {folded && (
        <details class="folded-signs">
          <summary class="quiet">{folded.label}</summary>
          <ul class="answer-reasons">
            {folded.signs.map((text, index) => (
              <li key={index}> {text} </li>
            ))}
          </ul>
        </details>
      )}
      {notes.map((note) => (
        <p key={note} class="note">
          {note}{' '}
        </p>
      ))}
      <p>
        {modulesSay && `${modulesSay}. `}
        <span class="quiet">{basis} </span>
      </p>
    </>
  );
}
