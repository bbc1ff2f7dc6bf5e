import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ActiveCase } from '../../../../investigation/active-case.ts';
import { narrowedCase } from '../../../../investigation/narrowed-case.ts';
import type { ResolutionOf } from './entry-words.ts';
import { Queue } from './queue.tsx';

interface Props {
  activeCase: ActiveCase;
  resolutionOf?: ResolutionOf;
  /** Draws the whole case, or the one that is narrowed to the chosen mails. */
  show(chosen: ActiveCase): ComponentChildren;
}

function Chosen({ activeCase, mailIds, show }: Props & { mailIds?: string[] }) {
  return show(
    useMemo(() => (mailIds ? narrowedCase(activeCase, mailIds) : activeCase), [activeCase, mailIds]),
  );
}

export const CaseQueue = ({ activeCase, resolutionOf, show }: Props) => (
  <Queue state={activeCase.state.value} caseId={activeCase.record.id} resolutionOf={resolutionOf}>
    {(mailIds) => <Chosen activeCase={activeCase} mailIds={mailIds} show={show} />}
  </Queue>
);
