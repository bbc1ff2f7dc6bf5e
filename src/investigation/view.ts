import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals-core';
import { type CoveredCase, dueForVerdicts } from '../cases/coverage.ts';
import type { Finding } from '../observables/findings.ts';
import { countBy } from '../observables/groups.ts';
import { worstFirst } from '../observables/order.ts';
import { isFoldable, needsSightings } from '../observables/roles.ts';
import { isBad, verdictOf } from '../observables/verdicts.ts';
import { isPrivateAddress } from '../text/private-address.ts';
import { refang } from '../text/refang.ts';

export type Column = 'Type' | 'Value' | 'Found in' | 'Verdict';

/** Which rows the table shows, in what order, and which rows each action takes. */
export interface View {
  filters: {
    types: Signal<ReadonlySet<string>>;
    verdicts: Signal<ReadonlySet<string>>;
    search: Signal<string>;
    hidePrivate: Signal<boolean>;
    onlyUncertain: Signal<boolean>;
  };
  /** Absent until the user sorts. */
  sort: Signal<{ by: Column; descending: boolean } | undefined>;
  /** The keys of the rows that are ticked, and of those whose details are open. */
  selected: Signal<ReadonlySet<string>>;
  opened: Signal<ReadonlySet<string>>;
  defanged: Signal<boolean>;
  unfolded: Signal<boolean>;
  /** What the filters let through, folded or not. */
  filtered: ReadonlySignal<Finding[]>;
  /** Those of them that the table shows only while it is unfolded. */
  folded: ReadonlySignal<ReadonlySet<Finding>>;
  shown: ReadonlySignal<Finding[]>;
  typeCounts: ReadonlySignal<[type: string, count: number][]>;
  verdictCounts: ReadonlySignal<Map<string, number>>;
  uncertainCount: ReadonlySignal<number>;
  /** For copies and exports: the selection, or else every filtered row, folded or not, on every page. */
  chosen: ReadonlySignal<Finding[]>;
  /** How many of the selected rows the filters hide. */
  hiddenCount: ReadonlySignal<number>;
  forVerdicts: ReadonlySignal<Finding[]>;
  forSightings: ReadonlySignal<Finding[]>;
}

export function toggled(set: ReadonlySet<string>, item: string) {
  const next = new Set(set);
  if (!next.delete(item)) next.add(item);
  return next;
}

const emptySet = () => signal<ReadonlySet<string>>(new Set());

const TEXT_IN = {
  Type: (row: Finding) => row.type,
  Value: (row: Finding) => row.value,
  'Found in': (row: Finding) => row.locations[0]?.path ?? '',
};

function sortedBy(textOf: (row: Finding) => string, rows: Finding[]): Finding[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return rows.toSorted((a, b) => compare(textOf(a), textOf(b)));
}

export function createView(state: ReadonlySignal<CoveredCase>): View {
  // Each changes less often than the state, and what follows from it is worked out only then.
  const findings = computed(() => state.value.rows);
  const reports = computed(() => state.value.verdicts);
  const { holdOf } = state.peek();
  const filters = {
    types: emptySet(),
    verdicts: emptySet(),
    search: signal(''),
    hidePrivate: signal(false),
    onlyUncertain: signal(false),
  };
  const selected = emptySet();
  const sort: View['sort'] = signal();
  const unfolded = signal(false);

  const ranked = computed(() => worstFirst(findings.value, reports.value, holdOf));

  // Sorted before filtering, so that typing a search sorts nothing.
  const sorted = computed(() => {
    const { by = 'Verdict', descending } = sort.value ?? {};
    const rows = by === 'Verdict' ? ranked.value : sortedBy(TEXT_IN[by], findings.value);
    return descending ? rows.toReversed() : rows;
  });

  const filtered = computed(() => {
    const needle = refang(filters.search.value).trim().toLowerCase();
    const types = filters.types.value;
    const verdicts = filters.verdicts.value;
    const hidePrivate = filters.hidePrivate.value;
    const onlyUncertain = filters.onlyUncertain.value;
    const known = reports.value;
    const matches = (text: string) => text.toLowerCase().includes(needle);
    return sorted.value.filter((row) => {
      if (types.size && !types.has(row.type)) return false;
      if (verdicts.size && !verdicts.has(verdictOf(known, row.key))) return false;
      if (hidePrivate && isPrivateAddress(row)) return false;
      if (onlyUncertain && !row.uncertainty) return false;
      return !needle || matches(row.value) || row.locations.some(({ path }) => matches(path));
    });
  });

  const folded = computed(() => {
    const { search, types, verdicts, onlyUncertain } = filters;
    // Whoever looks for something is shown every match.
    const isLooking = search.value || types.value.size || verdicts.value.size || onlyUncertain.value;
    const standsOut = ({ key }: Finding) =>
      selected.value.has(key) ||
      isBad(verdictOf(reports.value, key)) ||
      state.value.observations.get(key)?.sightings.length;
    return new Set(isLooking ? [] : filtered.value.filter((row) => isFoldable(row) && !standsOut(row)));
  });

  const selection = computed(() => {
    const keys = selected.value;
    return keys.size ? sorted.value.filter((row) => keys.has(row.key)) : undefined;
  });

  const withoutHeld = (rows: Finding[]) => rows.filter((row) => !holdOf(row));

  return {
    filters,
    selected,
    sort,
    unfolded,
    filtered,
    folded,
    shown: computed(() =>
      unfolded.value ? filtered.value : filtered.value.filter((row) => !folded.value.has(row)),
    ),
    opened: emptySet(),
    defanged: signal(false),
    typeCounts: computed(() => [...countBy(findings.value, (row) => row.type)].sort((a, b) => b[1] - a[1])),
    verdictCounts: computed(() => {
      const known = reports.value;
      return countBy(findings.value, (row) => verdictOf(known, row.key));
    }),
    uncertainCount: computed(() => findings.value.filter((row) => row.uncertainty).length),
    chosen: computed(() => selection.value ?? filtered.value),
    hiddenCount: computed(() => {
      const keys = selected.value;
      return selection.value
        ? selection.value.length - filtered.value.filter(({ key }) => keys.has(key)).length
        : 0;
    }),
    forVerdicts: computed(() => {
      const rows = withoutHeld(filtered.value);
      // A filter is the user's own choice, like a selection. One that hides only held rows chooses nothing.
      const isChosen = rows.length < withoutHeld(findings.value).length;
      return selection.value ?? (isChosen ? rows : dueForVerdicts(state.value, rows));
    }),
    forSightings: computed(
      () =>
        selection.value ??
        withoutHeld(ranked.value.filter((row) => needsSightings(row, verdictOf(reports.value, row.key)))),
    ),
  };
}
