import './read.css';
import { useCallback, useEffect } from 'preact/hooks';
import { counted, inFigures } from '../../observables/words.ts';
import type { App } from '../app.ts';
import { FileList } from '../inspect/files/file-list.tsx';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { OpenFile } from '../shared/open-file.tsx';
import { useFileDrop } from '../shared/use-file-drop.ts';
import { PasteBox } from './paste-box.tsx';
import { openReader } from './reader.ts';
import { ReadingResults } from './reading-results.tsx';
import { SignInOffer } from './sign-in-offer.tsx';

/** More files than this scroll, so that the answer stays on the first screen. */
const MAX_FILES_SHOWN = 6;

export function ReadPage({ app }: { app: App }) {
  const { active, site } = app.directory;
  const ownDomains = active.value?.ownDomains ?? site.value?.ownDomains ?? [];
  const reader = openReader(ownDomains);
  const { run, state } = useAction();
  const open = useCallback((contents: (File | string)[]) => run(() => reader.open(contents)), []);
  const dropping = useFileDrop(open);
  useEffect(() => void run(() => reader.setOwnDomains(ownDomains)), [ownDomains.join()]);

  const files = reader.files.value;
  const waiting = reader.waiting.value;
  const reading = reader.reading.value;
  const hasFiles = files.length > 0;
  const readCount = files.length - waiting;

  return (
    <>
      <p class="quiet">
        Nothing is sent or stored: the mail is read in this browser. A reload or a sign-in erases it, and the
        browser asks you first.
      </p>
      <form class={`row intake ${hasFiles ? 'compact' : ''} ${dropping ? 'dropping' : ''}`}>
        <PasteBox isSmall={hasFiles} onOpen={open} />
        <div class="row buttons">
          <OpenFile onOpen={open} />
          {hasFiles ? (
            <Button onClick={() => run(reader.clear)}>Clear</Button>
          ) : (
            <p class="quiet">.eml, .msg, mailboxes and zips of them, up to 25 MB a file.</p>
          )}
        </div>
        {hasFiles && (
          <div class={`stack opened ${files.length > MAX_FILES_SHOWN ? 'many' : ''}`}>
            {files.length > MAX_FILES_SHOWN && <p class="quiet">{counted(files.length, 'file')}</p>}
            <FileList files={files} onRemove={(id) => run(() => reader.remove(id))} />
          </div>
        )}
      </form>
      {waiting > 0 && (
        <div class="row task">
          <p role="status">
            Reading {files.length > 1 ? `${inFigures(readCount + 1)} of ` : ''}
            {counted(files.length, 'file')}…
          </p>
          <progress aria-label="Reading" value={readCount || undefined} max={files.length} />
          <Button onClick={reader.cancel}>Cancel</Button>
        </div>
      )}
      <Alert error={state.value.error} />
      {reading && <ReadingResults key={reading.createdAt} reading={reading} />}
      {!ownDomains.length && !!reading?.mails.length && (
        <p class="quiet">
          This page knows no <code>ownDomains</code>, so a colleague’s report counts as a stranger’s mail, and
          look-alikes of your domains go unnoticed.
        </p>
      )}
      <SignInOffer app={app} />
    </>
  );
}
