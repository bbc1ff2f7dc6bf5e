import './files.css';
import { useMemo } from 'preact/hooks';
import { describeUnread, listSources } from '../../../cases/input.ts';
import { notesIn } from '../../../documents/part.ts';
import type { DraftFile } from '../../../investigation/draft.ts';
import { formatSize, listed } from '../../../observables/words.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';
import { Warnings } from '../warnings.tsx';

/** Its size is not always known. */
const describeRefused = ({ size }: DraftFile) => (size ? `${formatSize(size)}, not read` : 'not read');

function FileChip({ source, onRemove }: { source: DraftFile; onRemove(): void }) {
  const { name } = source;
  const isReading = !source.document && !source.problem;
  return (
    <li>
      <span>
        <b>{name}</b>{' '}
        <span class="quiet">
          {source.problem ? describeRefused(source) : formatSize(source.size)}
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

export function FileList({ files, onRemove }: { files: DraftFile[]; onRemove(id: string): void }) {
  const { sources, unread } = useMemo(() => listSources(files), [files]);
  const problems = unread.filter(({ isRefused }) => isRefused).map(describeUnread);
  const unsaved = sources.filter((_, index) => files[index]?.isUnsaved);
  // What a container left out altogether matters more than a member that has no text.
  const passedOver = unread
    .filter(({ isRefused }) => !isRefused)
    .sort((a, b) => Number(!a.leftOut) - Number(!b.leftOut));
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
      {unsaved.length > 0 && (
        <p class="note warning">
          {listed(unsaved.map(({ name }) => name))} cannot be stored, and will not survive a reload.
        </p>
      )}
      <Warnings warnings={passedOver.map(describeUnread)} />
    </>
  );
}
