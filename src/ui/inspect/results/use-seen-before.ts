import { type ReadonlySignal, useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { CoveredCase } from '../../../cases/coverage.ts';
import type { Records } from '../../../cases/records.ts';
import type { SeenBefore } from '../../../cases/seen-before.ts';
import { loadMailCode } from '../mail/load.ts';

export interface History {
  records: Records;
  /** Counts the times that a case may have changed. */
  changes: ReadonlySignal<number>;
}

/** Nothing unless there is a tie. It needs the mail script's lists of shared hosts, so that is fetched once there is a second case. */
export function useSeenBefore({ records, changes }: History, id: string, state: CoveredCase) {
  const seen = useSignal<SeenBefore>();
  useEffect(() => {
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
  }, [state]);
  return seen.value;
}
