import { useSignal } from '@preact/signals';
import type { RefObject } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import {
  type Campaign,
  campaignsOf,
  knownCampaignsOf,
  prepareCampaigns,
} from '../../../../triage/campaigns.ts';
import { inEarlierOrder, type QueueEntry } from '../../../../triage/queue.ts';
import type { Triage } from '../../../../triage/triage.ts';

/** So few take less time than a frame. */
const MAX_GROUPED_AT_ONCE = 50;

/** Nothing while a large mailbox is being grouped. */
export function useCampaigns(triage: Triage): Campaign[] | undefined {
  const prepared = useSignal<Campaign[]>();
  useEffect(() => {
    prepareCampaigns(triage).then((campaigns) => {
      prepared.value = campaigns;
    });
  }, [triage]);
  return useMemo(
    () => (triage.mails.length <= MAX_GROUPED_AT_ONCE ? campaignsOf(triage) : knownCampaignsOf(triage)),
    [triage, prepared.value],
  );
}

/** Keeps the order while the pointer or the focus is in the list. `release` is for when either leaves. */
export function useSteadyOrder(latest: QueueEntry[], list: RefObject<HTMLElement | null>) {
  const shown = useRef(latest);
  const releases = useSignal(0);
  shown.current = useMemo(() => {
    const isHeld = list.current?.matches(':hover, :focus-within');
    return isHeld ? inEarlierOrder(latest, shown.current) : latest;
  }, [latest, releases.value]);
  function release() {
    // Until the next task, the focus may only be on its way from one entry to another.
    setTimeout(() => releases.value++);
  }
  return { entries: shown.current, release };
}
