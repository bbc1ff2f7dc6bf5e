import './files.css';
import { isMailFile } from '../../../documents/mail-files.ts';
import type { DraftFile } from '../../../investigation/draft.ts';
import { counted, inFigures } from '../../../observables/words.ts';
import { Button } from '../../shared/button.tsx';

/** More files than this are folded into one line, so that the answer stays on the first screen. */
export const MAX_CHIPS = 8;

export const isWaiting = ({ document, problem }: DraftFile) => !document && !problem;

export const isMailboxUnderWay = (file: DraftFile) => isWaiting(file) && file.share !== undefined;

function progressOf(files: DraftFile[]): { words: string; share?: number } {
  const mailbox = files.findLast(isMailboxUnderWay);
  if (mailbox) {
    const place = files.length > 1 ? ` in ${mailbox.name}` : '';
    return { words: `${mailbox.step}${place}`, share: mailbox.share };
  }
  const { length } = files;
  if (length === 1) return { words: '1 file' };
  const done = length - files.filter(isWaiting).length;
  const current = inFigures(done + 1);
  const areManyMails = length > MAX_CHIPS && files.every(({ name }) => isMailFile(name));
  const words = areManyMails
    ? `mail ${current} of ${inFigures(length)}`
    : `${current} of ${counted(length, 'file')}`;
  return { words, share: done / length };
}

/** For all the files that are being read. */
export function ReadingProgress({ files, onCancel }: { files: DraftFile[]; onCancel(): void }) {
  const { words, share } = progressOf(files);
  return (
    <div class="row reading-progress">
      <p class="quiet" role="status">
        Reading {words}…
      </p>
      <progress aria-label="Reading" value={share || undefined} />
      <Button
        onClick={({ currentTarget }) => {
          currentTarget.closest('main')?.querySelector<HTMLElement>('[type=file]')?.focus();
          onCancel();
        }}
      >
        Cancel
      </Button>
    </div>
  );
}
