import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { createResolver } from '../../../../cases/decisions.ts';
import type { ActiveCase } from '../../../../investigation/active-case.ts';
import { narrowedCase } from '../../../../investigation/narrowed-case.ts';
import { Queue } from './queue.tsx';

interface Props {
  activeCase: ActiveCase;
  /** Draws the whole case, or the one that is narrowed to the chosen mails. */
  show(chosen: ActiveCase): ComponentChildren;
}

function Chosen({ activeCase, mailIds, show }: Props & { mailIds?: string[] }) {
  return show(
    useMemo(() => (mailIds ? narrowedCase(activeCase, mailIds) : activeCase), [activeCase, mailIds]),
  );
}

export function CaseQueue({ activeCase, show }: Props) {
  const decisions = activeCase.decisions.value;
  const resolutionOf = useMemo(() => createResolver(decisions), [decisions.resolutions]);
  return (
    <Queue state={activeCase.state.value} caseId={activeCase.record.id} resolutionOf={resolutionOf}>
      {(mailIds) => <Chosen activeCase={activeCase} mailIds={mailIds} show={show} />}
    </Queue>
  );
}
