import './preview.css';
import { useEffect } from 'preact/hooks';
import type { DraftFile } from '../../../investigation/draft.ts';
import { counted, inFigures } from '../../../observables/words.ts';
import { useAction } from '../../shared/action.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';
import { download } from '../../shared/download.ts';

const SHOWN = 20_000;

interface Props {
  typed: string;
  files: DraftFile[];
  prepare(): Promise<string>;
}

export function Preview({ typed, files, prepare }: Props) {
  const action = useAction();
  useEffect(() => {
    const timer = setTimeout(() => action.run(prepare), 150);
    return () => clearTimeout(timer);
  }, [typed, files]);
  const { result: text, error } = action.state.value;
  if (error) return <Alert error={error} />;
  if (!text) return <p class="card quiet">{text === '' ? 'Nothing so far.' : 'Preparing…'}</p>;
  return (
    <div class="card preview">
      <div class="row">
        <p class="quiet">
          IROH gets these {counted(text.length, 'character')}, decoded and refanged.
          {text.length > SHOWN && ` The first ${inFigures(SHOWN)} are shown.`}
        </p>
        <Button class="push" onClick={() => download('sent-to-iroh.txt', 'text/plain', text)}>
          Save as text
        </Button>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <pre tabIndex={0}>{text.slice(0, SHOWN)}</pre>
    </div>
  );
}
