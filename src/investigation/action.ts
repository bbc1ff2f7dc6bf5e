import { signal } from '@preact/signals-core';

/** The state of something the user set off. Only the latest attempt gets to report. */
export function createAction() {
  const state = signal<{ busy?: boolean; error?: unknown; result?: string }>({});
  let latest = 0;
  return {
    state,
    /** If `work` gives a string, that is the result to show. */
    async run(work: () => unknown) {
      const attempt = ++latest;
      state.value = { busy: true };
      let outcome: typeof state.value;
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
