import './read.css';
import { useCallback, useEffect } from 'preact/hooks';
import { ownDomainsIn } from '../../connections/config-domains.ts';
import type { App } from '../app.ts';
import { FileList } from '../inspect/files/file-list.tsx';
import { ReadingProgress } from '../inspect/files/reading-progress.tsx';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { OpenFile } from '../shared/open-file.tsx';
import { useFileDrop } from '../shared/use-file-drop.ts';
import { PasteBox } from './paste-box.tsx';
import { openReader } from './reader.ts';
import { ReadingResults } from './reading-results.tsx';
import { SignInOffer } from './sign-in-offer.tsx';

export function ReadPage({ app }: { app: App }) {
  const { active, site, suspectConfig } = app.directory;
  const ownDomains = active.value?.ownDomains ?? site.value?.ownDomains ?? ownDomainsIn(suspectConfig.value);
  const reader = openReader(ownDomains);
  const { run, state } = useAction();
  const open = useCallback((contents: (File | string)[]) => run(() => reader.open(contents)), []);
  const dropping = useFileDrop(open);
  useEffect(() => void run(() => reader.setOwnDomains(ownDomains)), [ownDomains.join()]);

  const files = reader.files.value;
  const waiting = reader.waiting.value;
  const reading = reader.reading.value;
  const hasFiles = files.length > 0;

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
            <p class="quiet">.eml, .msg, mailboxes and zips of them: up to 2,000 mails and 200 MB.</p>
          )}
        </div>
        {hasFiles && (
          <div class="stack opened">
            <FileList files={files} onRemove={(id) => run(() => reader.remove(id))} />
          </div>
        )}
      </form>
      {waiting > 0 && <ReadingProgress files={files} onCancel={reader.cancel} />}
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
