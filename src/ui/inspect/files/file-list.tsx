import './files.css';
import { refusalsIn, warningsInSources } from '../../../cases/input.ts';
import { notesIn } from '../../../documents/part.ts';
import type { Source } from '../../../investigation/draft.ts';
import { formatSize } from '../../../observables/words.ts';
import { revealed } from '../../../text/reveal.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';
import { Warnings } from '../warnings.tsx';

function FileChip({ source, onRemove }: { source: Source; onRemove(): void }) {
  const name = revealed(source.name);
  const isReading = !source.document && !source.problem;
  return (
    <li>
      <span>
        <b>{name}</b>{' '}
        <span class="quiet">
          {formatSize(source.size)}
          {source.problem && ', not read'}
          {source.document?.file?.isProgram && ', a program: hashed only'}
          {source.document && notesIn(source.document).map((note) => `, ${note}`)}
          {isReading && (source.step ? `, reading ${source.step}…` : ', reading…')}
        </span>
      </span>
      {isReading && <progress aria-label={`Reading ${name}`} />}
      <Button
        aria-label={`${isReading ? 'Cancel reading' : 'Remove'} ${name}`}
        onClick={({ currentTarget }) => {
          currentTarget.form?.querySelector<HTMLElement>('[type=file]')?.focus();
          onRemove();
        }}
      >
        {isReading ? 'Cancel' : '×'}
      </Button>
    </li>
  );
}

export function FileList({ sources, onRemove }: { sources: Source[]; onRemove(id: string): void }) {
  const problems = refusalsIn(sources);
  // What a container left out altogether matters more than a member that has no text.
  const warnings = warningsInSources(sources).sort(
    (a, b) => Number(b.includes('over the limit')) - Number(a.includes('over the limit')),
  );
  return (
    <>
      <ul class="files row" aria-label="Files" aria-live="polite">
        {sources.map((source) => (
          <FileChip key={source.id} source={source} onRemove={() => onRemove(source.id)} />
        ))}
      </ul>
      <Alert error={problems[0]}>
        {problems.slice(1).map((problem) => (
          <p key={problem}>{problem}</p>
        ))}
      </Alert>
      <Warnings warnings={warnings} />
    </>
  );
}
