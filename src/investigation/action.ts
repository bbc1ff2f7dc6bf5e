import { type ReadonlySignal, signal } from '@preact/signals-core';
import { isFailure } from '../iroh/errors.ts';
import { InputError } from '../text/limits.ts';

/** Only our own messages are shown: another error's may hold anything. */
export function messageOf(error: unknown): string {
  if (typeof error === 'string') return error;
  if (isFailure(error) || error instanceof InputError) return error.message;
  return 'Something unexpected went wrong. Reload the page, then try again.';
}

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
