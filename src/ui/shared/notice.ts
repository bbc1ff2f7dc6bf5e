import { signal } from '@preact/signals';

/** News for the whole app: a string is shown as a note, anything else as a failure. Navigating clears it. */
export const notice = signal<unknown>();

export function showFailure(error: unknown) {
  notice.value = error;
}
