import './preview.css';
import { useMemo } from 'preact/hooks';
import type { BodyPreview, Part } from '../../../../documents/part.ts';
import type { PreparedBody } from '../../../../documents/preview/prepared.ts';
import { counted } from '../../../../observables/words.ts';
import { Alert } from '../../../shared/alert.tsx';
import type { AttachedFile } from '../attached-files.ts';
import { Attachments } from './attachments.tsx';
import { BodyFrame } from './body-frame.tsx';
import { LinkList } from './link-list.tsx';
import { CODE_MISSING, usePreview } from './use-preview.ts';

const NOT_KEPT =
  'This mail has no stored preview: it was dropped when storage ran short, or an earlier release kept none. Open or paste the mail again to see it.';
const PARTIAL = 'This mail is over the size limit for previews, so some of it is not drawn. See Show text.';
const NOT_DRAWN = 'Its body could not be drawn. Show text has its words and links.';

function describeLeftOut({ remotePictures, missingPictures }: PreparedBody): string {
  const sentences = ['Nothing here runs, loads or opens.'];
  if (remotePictures) sentences.push(`${counted(remotePictures, 'remote picture')} not loaded.`);
  if (missingPictures) sentences.push(`${counted(missingPictures, 'picture')} missing or not drawn.`);
  return sentences.join(' ');
}

function Body({ body }: { body: PreparedBody }) {
  const isBlank = body.isEmpty && !body.isPartial;
  return (
    <>
      {body.isPartial && <p class="note warning">{PARTIAL}</p>}
      <p class="quiet">
        {isBlank && 'Its body is empty. '}
        {describeLeftOut(body)}
      </p>
      {!body.isEmpty && <BodyFrame body={body} />}
      <LinkList links={body.links} />
    </>
  );
}

interface Props {
  mail: Part;
  files: AttachedFile[];
}

function KeptPreview({ mail, files, body }: Props & { body: BodyPreview }) {
  const answer = usePreview(useMemo(() => ({ body, mail }), [body, mail]));
  if (!answer) return <p class="quiet">Drawing…</p>;
  if (answer.readerMissing) return <Alert error={CODE_MISSING} />;
  return (
    <>
      {answer.body ? <Body body={answer.body} /> : <Alert error={NOT_DRAWN} />}
      <Attachments files={files} shownFiles={answer.body?.shownFiles} />
    </>
  );
}

export function MailPreview({ mail, files }: Props) {
  const { preview } = mail;
  const isKept = preview?.kind === 'html' || preview?.kind === 'text';
  return (
    <div class="stack mail-preview">
      {isKept ? <KeptPreview mail={mail} files={files} body={preview} /> : <p class="note">{NOT_KEPT}</p>}
    </div>
  );
}
