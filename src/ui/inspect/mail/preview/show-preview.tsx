import { useSignal } from '@preact/signals';
import type { Part } from '../../../../documents/part.ts';
import { lazy, recoverFromMissingCode } from '../../../shared/lazy.tsx';
import { filesIn } from '../attached-files.ts';
import { Unfold } from '../unfold.tsx';

// A mail that is only in memory would not survive a reload.
const MailPreview = lazy(() =>
  import('./mail-preview.tsx').then(
    (code) => code.MailPreview,
    () => recoverFromMissingCode({ reloadLosesWork: true }),
  ),
);

export function ShowPreview({ part }: { part: Part }) {
  const open = useSignal(false);
  return (
    <>
      <Unfold open={open}>Show preview</Unfold>
      {/* Were the preview to import from this script, the bundler would add a request to the first result. */}
      {open.value && <MailPreview mail={part} files={filesIn(part)} />}
    </>
  );
}
