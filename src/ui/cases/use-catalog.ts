import { type ReadonlySignal, useSignal } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';
import { timeIn } from '../../cases/case.ts';
import { catalogOf } from '../../cases/catalog.ts';
import type { CaseEntry, CaseValues } from '../../cases/digests.ts';
import type { Records } from '../../cases/records.ts';

/** The stored cases, read again whenever storage may have changed. The values come later, since only a search needs them. */
export function useCatalog(history: Records, storageChanges: ReadonlySignal<number>) {
  const entries = useSignal<CaseEntry[]>();
  const values = useSignal<ReadonlyMap<string, CaseValues>>();
  const error = useSignal<unknown>();

  async function read() {
    const catalog = catalogOf(history);
    try {
      const stored = [...(await catalog.entries()).values()];
      entries.value = stored.sort((one, other) => timeIn(other.id) - timeIn(one.id));
      values.value = await catalog.values();
      error.value = undefined;
    } catch (failure) {
      error.value = failure;
    }
  }

  useLayoutEffect(() => storageChanges.subscribe(() => void read()), []);
  return { entries: entries.value, values: values.value, error: error.value, read };
}
