import { type ReadonlySignal, signal } from '@preact/signals';
import type { LoggedRequest } from '../../iroh/transport.ts';

const MAX_ENTRIES = 100;

/** This tab's last requests, newest first, in memory only. */
export interface RequestLog {
  entries: ReadonlySignal<LoggedRequest[]>;
  add(request: LoggedRequest): void;
  clear(): void;
}

export function createRequestLog(): RequestLog {
  const entries = signal<LoggedRequest[]>([]);
  let clearedAt = 0;
  return {
    entries,
    add(request) {
      // A late reply must not bring back the text of a user who has left.
      if (request.startedAt > clearedAt) entries.value = [request, ...entries.peek()].slice(0, MAX_ENTRIES);
    },
    clear() {
      clearedAt = performance.now();
      entries.value = [];
    },
  };
}
