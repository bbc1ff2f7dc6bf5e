import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import type { CoveredCase } from '../../../../cases/coverage.ts';
import { narrowTo } from '../../../../cases/narrow.ts';
import { Queue } from './queue.tsx';

interface Props {
  reading: CoveredCase;
  /** Draws the whole reading, or the one that is narrowed to the chosen mails. */
  show(chosen: CoveredCase): ComponentChildren;
}

function Chosen({ reading, mailIds, show }: Props & { mailIds?: string[] }) {
  return show(useMemo(() => (mailIds ? narrowTo(reading, mailIds) : reading), [reading, mailIds]));
}

/** For mail that was read without IROH. Nothing about it is stored. */
export const ReadingQueue = ({ reading, show }: Props) => (
  <Queue state={reading}>{(mailIds) => <Chosen reading={reading} mailIds={mailIds} show={show} />}</Queue>
);
