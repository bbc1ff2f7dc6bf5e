import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { createResolver } from '../../../../cases/decisions.ts';
import type { ActiveCase } from '../../../../investigation/active-case.ts';
import { narrowedCase, prepareNarrowedCase } from '../../../../investigation/narrowed-case.ts';
import { Queue } from './queue.tsx';

interface Props {
  activeCase: ActiveCase;
  /** Draws the whole case, or the one that is narrowed to the chosen mails. */
  show(chosen: ActiveCase): ComponentChildren;
}

const MAX_NARROWED_AT_ONCE = 10;

/** It is drawn anew for each choice. */
function Chosen({ activeCase, mailIds, show }: Props & { mailIds?: string[] }) {
  const isLarge = !!mailIds && mailIds.length > MAX_NARROWED_AT_ONCE;
  const prepared = useSignal<ActiveCase>();
  const chosen = useMemo(() => {
    if (!isLarge) return mailIds ? narrowedCase(activeCase, mailIds) : activeCase;
    prepareNarrowedCase(activeCase, mailIds).then((narrowed) => {
      prepared.value = narrowed;
    });
  }, [activeCase, mailIds]);
  const ready = chosen ?? prepared.value;
  return ready ? show(ready) : <p class="card quiet">Gathering the campaign’s mails…</p>;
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
