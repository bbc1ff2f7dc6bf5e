import { inFigures } from '../../observables/words.ts';

const SHOWN = 2;

const Warning = ({ text }: { text: string }) => <p class="note warning">{text}</p>;

/** An archive can bring a thousand, which must not push the answer off the screen. */
export function Warnings({ warnings }: { warnings: string[] }) {
  const [first, rest] = [warnings.slice(0, SHOWN), warnings.slice(SHOWN)];
  return (
    <>
      {first.map((text) => (
        <Warning key={text} text={text} />
      ))}
      {rest.length > 0 && (
        <details>
          <summary>{inFigures(rest.length)} more that could not be read in full</summary>
          <div class="stack">
            {rest.map((text, index) => (
              <Warning key={index} text={text} />
            ))}
          </div>
        </details>
      )}
    </>
  );
}
