import { type ReadonlySignal, signal } from '@preact/signals-core';

export interface ActionState {
  busy?: boolean;
  error?: unknown;
  result?: string;
}

/** Something that the user set off. Only the latest attempt gets to report. */
export interface Action {
  state: ReadonlySignal<ActionState>;
  /** If `work` gives a string, that is the result to show. */
  run(work: () => unknown): Promise<void>;
}

export function createAction(): Action {
  const state = signal<ActionState>({});
  let latest = 0;
  return {
    state,
    async run(work) {
      const attempt = ++latest;
      state.value = { busy: true };
      let outcome: ActionState;
      try {
        const result = await work();
        outcome = typeof result === 'string' ? { result } : {};
      } catch (error) {
        outcome = { error };
      }
      if (attempt === latest) state.value = outcome;
    },
  };
}
