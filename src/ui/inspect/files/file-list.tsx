import './files.css';
import { useMemo, useState } from 'preact/hooks';
import { listSources, usageOf } from '../../../cases/input.ts';
import { notesIn } from '../../../documents/part.ts';
import type { DraftFile } from '../../../investigation/draft.ts';
import { counted, formatSize, inFigures, listed } from '../../../observables/words.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';
import { Warnings } from '../warnings.tsx';
import { useOutlines } from './outlines.ts';
import { isMailboxUnderWay, isWaiting, MAX_CHIPS, ReadingProgress } from './reading-progress.tsx';
import { describeRefusals, describeWarnings } from './remarks.ts';

interface Props {
  files: DraftFile[];
  onRemove(id: string): void;
  /** With it, a mailbox and a drop of many files get a line with their progress and one Cancel. */
  onCancel?(): void;
}

const CHIPS_AT_A_TIME = 100;

/** A mail for which the case had no room has a document, but one that only says so. */
const isUnread = ({ problem, document }: DraftFile) =>
  !!problem || (!!document?.leftOut && !document.usage && !document.file);

function describeSize(file: DraftFile): string {
  // The size of a file that is not read is not always known.
  if (isUnread(file)) return file.size ? `${formatSize(file.size)}, not read` : 'not read';
  if (isWaiting(file) && !file.size) return 'waiting';
  const mails = file.document?.usage?.mails ?? 0;
  return mails > 1 ? `${formatSize(file.size)}, ${counted(mails, 'mail')}` : formatSize(file.size);
}

function FileChip({ source, onRemove }: { source: DraftFile; onRemove(): void }) {
  const { name } = source;
  // A mailbox's Cancel stands beside its progress, and keeps what was read.
  const isReading = isWaiting(source) && !isMailboxUnderWay(source);
  return (
    <li>
      <span>
        <b>{name}</b>{' '}
        <span class="quiet">
          {describeSize(source)}
          {source.document?.file?.isProgram && ', a program: hashed only'}
          {source.document && notesIn(source.document).map((note) => `, ${note}`)}
          {isReading && source.size > 0 && (source.step ? `, reading ${source.step}…` : ', reading…')}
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

const Chips = ({ files, onRemove, isLive }: Props & { isLive?: boolean }) => (
  <ul class="files row" aria-label="Files" aria-live={isLive ? 'polite' : undefined}>
    {files.map((source) => (
      <FileChip key={source.id} source={source} onRemove={() => onRemove(source.id)} />
    ))}
  </ul>
);

function FoldedChips({ files, onRemove }: Props) {
  const [shown, setShown] = useState(0);
  const size = files.reduce((sum, file) => sum + file.size, 0);
  const unread = files.filter(isUnread).length;
  const hidden = files.length - shown;
  return (
    <details
      class="files folded"
      onToggle={({ currentTarget }) => setShown(currentTarget.open ? CHIPS_AT_A_TIME : 0)}
    >
      <summary>
        <b>{counted(files.length, 'file')}</b>{' '}
        <span class="quiet">
          {formatSize(size)}
          {unread > 0 && `, ${inFigures(unread)} not read`}
        </span>
      </summary>
      {shown > 0 && <Chips files={files.slice(0, shown)} onRemove={onRemove} />}
      {shown > 0 && hidden > 0 && (
        <Button onClick={() => setShown(shown + CHIPS_AT_A_TIME)}>
          Show {inFigures(Math.min(hidden, CHIPS_AT_A_TIME))} more
        </Button>
      )}
    </details>
  );
}

export function FileList({ files, onRemove, onCancel }: Props) {
  const outlined = useOutlines(files);
  const { sources, unread } = useMemo(() => listSources(outlined), [outlined]);
  const refusals = useMemo(() => describeRefusals(unread), [unread]);
  const warnings = useMemo(() => describeWarnings(unread), [unread]);
  const unsaved = sources.filter((_, index) => files[index]?.isUnsaved);
  const isFolded = files.length > MAX_CHIPS;
  // The queue shows each mail's own warnings. Only what was left out altogether has no place there.
  const leavesRoomForQueue =
    warnings.length > 2 && (usageOf(files).mails ?? 0) > 1 && !unread.some(({ leftOut }) => leftOut);
  const showsProgress = files.some(isFolded ? isWaiting : isMailboxUnderWay);
  return (
    <>
      {isFolded ? (
        <FoldedChips files={sources} onRemove={onRemove} />
      ) : (
        <Chips files={sources} onRemove={onRemove} isLive />
      )}
      {onCancel && showsProgress && <ReadingProgress files={sources} onCancel={onCancel} />}
      <Alert error={refusals[0]}>
        {refusals.slice(1).map((refusal) => (
          <p key={refusal}>{refusal}</p>
        ))}
      </Alert>
      {unsaved.length > 0 && (
        <p class="note warning">
          {listed(unsaved.map(({ name }) => name))} cannot be stored, and will not survive a reload.
        </p>
      )}
      <Warnings warnings={warnings} shown={leavesRoomForQueue ? 0 : undefined} />
    </>
  );
}
