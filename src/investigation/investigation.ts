import { signal } from '@preact/signals-core';
import { isFailure } from '../iroh/errors.ts';
import { createAction } from './action.ts';
import type { Run } from './active-case.ts';
import type { Surroundings } from './deps.ts';
import { createDraft } from './draft.ts';
import type { Workflows } from './workflows.ts';

/** One user's work in one tab. It outlives the page, so that a visit to another one loses nothing. */
export function createInvestigation(around: Surroundings) {
  const draft = createDraft(around);
  const run = signal<Run>();
  /** How many openings and removals of files are under way. */
  const reading = signal(0);
  const action = createAction();
  let loading: Promise<Workflows> | undefined;

  /** Typing needs none of this code. Callers share one import: separate ones would settle in any order. */
  function workflows() {
    loading ??= import('./workflows.ts').then(
      ({ createWorkflows }) => createWorkflows(around, draft, run),
      () => {
        loading = undefined;
        return around.onMissingCode();
      },
    );
    return loading;
  }

  function changeSources(change: (loaded: Workflows) => Promise<void>) {
    reading.value++;
    return action.run(() =>
      workflows()
        .then(change)
        .finally(() => reading.value--),
    );
  }

  let wantedToInspect = false;
  function inspect({ onlyNew = false } = {}) {
    if (reading.value) return;
    return action.run(async () => {
      wantedToInspect = true;
      const loaded = await workflows();
      wantedToInspect = false;
      if (onlyNew) loaded.dropEarlier();
      await loaded.inspect();
    });
  }

  if (draft.sources.peek().length || draft.runId.peek()) changeSources(({ restored }) => restored);

  return {
    draft,
    run,
    reading,
    status: action.state,
    inspect: () => inspect(),
    inspectOnlyNew: () => inspect({ onlyNew: true }),
    open: (sources: (File | string)[]) => changeSources(({ open }) => open(sources)),
    remove: (id: string) => changeSources(({ remove }) => remove([id])),
    /** Exactly what IROH will get. */
    preview: async () => (await workflows()).preview(),
    clear() {
      draft.setText('');
      return changeSources(({ clear }) => clear());
    },
    /** Picks up what a lost network interrupted. */
    recover() {
      if (wantedToInspect && isFailure(action.state.value.error, 'unavailable')) inspect();
      run.value?.recover();
    },
    stop() {
      draft.close();
      run.value?.stop();
    },
  };
}

export type Investigation = ReturnType<typeof createInvestigation>;
