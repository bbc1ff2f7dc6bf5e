import { type ReadonlySignal, useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { Records } from '../../../cases/records.ts';
import type { SeenBefore } from '../../../cases/seen-before.ts';
import type { ActiveCase } from '../../../investigation/active-case.ts';
import { loadMailCode } from '../mail/load.ts';

export interface History {
  records: Records;
  /** Counts the times that a case may have changed. */
  changes: ReadonlySignal<number>;
}

/** Nothing unless there is a tie. It needs the mail script's lists of shared hosts, so that is fetched once there is a second case. */
export function useSeenBefore({ records, changes }: History, activeCase: ActiveCase) {
  const { id } = activeCase.record;
  const state = activeCase.state.value;
  const running = activeCase.running.value;
  const seen = useSignal<SeenBefore>();
  useEffect(() => {
    if (running.has('inspect')) return;
    let isCurrent = true;
    async function find() {
      if ((await records.names('values ')).every((name) => name.includes(id))) return undefined;
      const { seenBeforeOf, catalogOf } = await loadMailCode();
      return seenBeforeOf(state, catalogOf(records));
    }
    const unsubscribe = changes.subscribe(async () => {
      const found = await find().catch(() => undefined);
      if (isCurrent) seen.value = found?.cases.length ? found : undefined;
    });
    return () => {
      isCurrent = false;
      unsubscribe();
    };
    // Not for each reply, since a long log has 100,000 rows to compare.
  }, [state.rows, [...running].join()]);
  return seen.value;
}
