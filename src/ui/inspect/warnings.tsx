import { inFigures } from '../../observables/words.ts';

const SHOWN = 2;

const Warning = ({ text }: { text: string }) => <p class="note warning">{text}</p>;

/** An archive can bring a thousand, which must not push the answer off the screen. */
export function Warnings({ warnings, shown = SHOWN }: { warnings: string[]; shown?: number }) {
  const [first, rest] = [warnings.slice(0, shown), warnings.slice(shown)];
  return (
    <>
      {first.map((text) => (
        <Warning key={text} text={text} />
      ))}
      {rest.length > 0 && (
        <details>
          <summary>
            {inFigures(rest.length)} {shown ? 'more' : 'parts'} that could not be read in full
          </summary>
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
