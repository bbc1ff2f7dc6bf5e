import { useSignal } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import type { FilePreview, Part } from '../../../../documents/part.ts';
import { pictureKey } from '../../../../documents/preview/prepared.ts';
import { counted } from '../../../../observables/words.ts';
import { Alert } from '../../../shared/alert.tsx';
import type { AttachedFile } from '../attached-files.ts';
import { usePictureUrls } from './use-picture-urls.ts';
import { CODE_MISSING, usePreview } from './use-preview.ts';

/** Each picture and PDF takes a turn of the worker. */
const MAX_FILES_DRAWN = 20;

const NOT_DRAWN =
  'It could not be drawn: it is locked, damaged, too complex, or in a format that is not shown.';
const NOT_KEPT = 'It is not drawn, being over the size limit for previews.';

const drawableOf = ({ preview }: Part) =>
  preview?.kind === 'picture' || preview?.kind === 'pdf' ? preview : undefined;

function Picture({ picture, alt }: { picture: Blob; alt: string }) {
  const [url] = usePictureUrls(useMemo(() => [picture], [picture]));
  const hasFailed = useSignal(false);
  if (hasFailed.value) return <p class="quiet">{NOT_DRAWN}</p>;
  return (
    <img
      src={url}
      alt={alt}
      onError={() => {
        hasFailed.value = true;
      }}
    />
  );
}

function FirstPage({ file, path }: { file: FilePreview; path: string }) {
  const answer = usePreview(useMemo(() => ({ file }), [file]));
  if (!answer) return <p class="quiet">Drawing…</p>;
  if (answer.readerMissing) return <Alert error={CODE_MISSING} />;
  if (!answer.firstPage) return <p class="quiet">{NOT_DRAWN}</p>;
  return <Picture picture={answer.firstPage} alt={file.kind === 'pdf' ? `First page of ${path}` : path} />;
}

function Attachment({ file: { path, part, text } }: { file: AttachedFile }) {
  const drawable = drawableOf(part);
  return (
    <>
      <h3>Attachment: {path}</h3>
      {drawable &&
        (drawable.base64 ? <FirstPage file={drawable} path={path} /> : <p class="quiet">{NOT_KEPT}</p>)}
      {text && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        <pre tabIndex={0}>{text}</pre>
      )}
      {!drawable && !text && <p class="quiet">No text was read from it.</p>}
    </>
  );
}

function isWorthShowing({ part, text }: AttachedFile, shownFiles: string[]): boolean {
  const drawable = drawableOf(part);
  const isInBody = [drawable?.contentId, part.label].some(
    (name) => name && shownFiles.includes(pictureKey(name)),
  );
  if (drawable?.kind === 'picture' && isInBody) return false;
  if (drawable || text) return true;
  // An archive is shown by the files in it.
  return !!part.file?.listed && !part.children.some(({ kind }) => kind === 'file');
}

/** `shownFiles` are the pictures that the body has drawn in place. */
export function Attachments({ files, shownFiles = [] }: { files: AttachedFile[]; shownFiles?: string[] }) {
  const listed = files.filter((file) => isWorthShowing(file, shownFiles));
  const rest = listed.length - MAX_FILES_DRAWN;
  return (
    <>
      {listed.slice(0, MAX_FILES_DRAWN).map((file, index) => (
        <Attachment key={index} file={file} />
      ))}
      {rest > 0 && <p class="quiet">Not shown: {counted(rest, 'more file')}.</p>}
    </>
  );
}
