import { computed } from '@preact/signals-core';
import { createNarrowing } from '../cases/narrow.ts';
import type { ActiveCase } from './active-case.ts';
import { createView } from './view.ts';

/** The same case and requests, with a state and a table that have only these mails. */
export function narrowedCase(whole: ActiveCase, mailIds: string[]): ActiveCase {
  const narrow = createNarrowing(whole.state.peek(), mailIds);
  const state = computed(() => narrow(whole.state.value));
  // Requests about other mails are no progress of these.
  const running = computed(() => {
    const { unfinished } = state.value.coverage;
    return new Set([...whole.running.value].filter((question) => unfinished[question]));
  });
  // Defanging is the user's habit, and holds for every mail.
  const view = { ...createView(state), defanged: whole.view.defanged };
  return { ...whole, state, running, view, mailIds };
}
