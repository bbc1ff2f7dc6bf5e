import { computed } from '@preact/signals-core';
import { createNarrowing, type Narrowing } from '../cases/narrow.ts';
import { atOnce, inSlices } from '../text/slices.ts';
import type { ActiveCase } from './active-case.ts';
import { createView } from './view.ts';

/** The same case and requests, with a state and a table that have only these mails. */
export function narrowedCase(
  whole: ActiveCase,
  mailIds: string[],
  narrow: Narrowing = createNarrowing(mailIds),
): ActiveCase {
  const state = computed(() => atOnce(narrow(whole.state.value)));
  // Requests about other mails are no progress of these.
  const running = computed(() => {
    const { unfinished } = state.value.coverage;
    return new Set([...whole.running.value].filter((question) => unfinished[question]));
  });
  // Defanging is the user's habit, and holds for every mail.
  const view = { ...createView(state), defanged: whole.view.defanged };
  return { ...whole, state, running, view, mailIds };
}

/** The same for a large campaign, whose rows take too long to gather in one task. */
export async function prepareNarrowedCase(whole: ActiveCase, mailIds: string[]): Promise<ActiveCase> {
  const narrow = createNarrowing(mailIds);
  await inSlices(narrow(whole.state.peek()));
  // Drawing it gets a task of its own.
  await new Promise((resolve) => setTimeout(resolve));
  return narrowedCase(whole, mailIds, narrow);
}
