import { signal } from '@preact/signals';
import type { LoggedRequest } from '../../iroh/transport.ts';

const KEPT = 100;

/** This tab's last requests, newest first, in memory only. */
export function createRequestLog() {
  const entries = signal<LoggedRequest[]>([]);
  let clearedAt = 0;
  return {
    entries,
    add(request: LoggedRequest) {
      // A late reply must not bring back the text of a user who has left.
      if (request.startedAt > clearedAt) entries.value = [request, ...entries.peek()].slice(0, KEPT);
    },
    clear() {
      clearedAt = performance.now();
      entries.value = [];
    },
  };
}

export type RequestLog = ReturnType<typeof createRequestLog>;
