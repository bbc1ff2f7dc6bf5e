import { type Signal, signal } from '@preact/signals';
import { withoutWrappers } from '../../../../triage/ranking.ts';
import type { Triage } from '../../../../triage/triage.ts';
import { tabStorage } from '../../../shared/web-storage.ts';

/** The id of the first entry, which stands for the whole case. */
export const ALL = '';

const MAX_UNFOLDED_MAILS = 20;

export interface QueueState {
  chosenId: Signal<string>;
  startsUnfolded: boolean;
  /** The ids of the campaigns that are not folded as they were at the start. */
  toggled: Signal<ReadonlySet<string>>;
  choose(id: string): void;
}

const STORED = 'queue';

const states = new WeakMap<Triage, QueueState>();

/** It lasts as long as the case is open. With a `caseId`, the choice also survives a reload. */
export function queueStateOf(triage: Triage, caseId?: string): QueueState {
  const known = states.get(triage);
  if (known) return known;
  const prefix = `${caseId}/`;
  const stored = caseId && tabStorage.get(STORED);
  const chosenId = signal(stored?.startsWith(prefix) ? stored.slice(prefix.length) : ALL);
  const state: QueueState = {
    chosenId,
    startsUnfolded: withoutWrappers(triage.mails).length <= MAX_UNFOLDED_MAILS,
    toggled: signal(new Set()),
    choose(id) {
      chosenId.value = id;
      if (caseId) tabStorage.set(STORED, id && prefix + id);
    },
  };
  states.set(triage, state);
  return state;
}
