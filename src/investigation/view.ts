import { computed, type ReadonlySignal, signal } from '@preact/signals-core';
import type { Finding } from '../observables/findings.ts';
import { groupBy } from '../observables/groups.ts';
import type { HoldOf } from '../observables/holds.ts';
import { needsSightings, rankOfRole, tierOf } from '../observables/roles.ts';
import { type Assessments, isPartial, VERDICTS, verdictOf } from '../observables/verdicts.ts';
import { isPrivateAddress } from '../text/private-address.ts';
import { refang } from '../text/refang.ts';

export type Column = 'Type' | 'Value' | 'Found in' | 'Verdict';

export function toggled(set: ReadonlySet<string>, item: string) {
  const next = new Set(set);
  if (!next.delete(item)) next.add(item);
  return next;
}

export function countBy<T>(items: T[], keyOf: (item: T) => string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of items.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

const emptySet = () => signal<ReadonlySet<string>>(new Set());

const TEXT_IN = {
  Type: (row: Finding) => row.type,
  Value: (row: Finding) => row.value,
  'Found in': (row: Finding) => row.places[0] ?? '',
};

function sortedBy(textOf: (row: Finding) => string, rows: Finding[]): Finding[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return rows.toSorted((a, b) => compare(textOf(a), textOf(b)));
}

/** Which rows are shown, in what order, and which each action takes. */
export function createView(
  findings: ReadonlySignal<Finding[]>,
  assessments: ReadonlySignal<Assessments>,
  holdOf: HoldOf,
) {
  const filters = {
    types: emptySet(),
    verdicts: emptySet(),
    search: signal(''),
    hidePrivate: signal(false),
    onlyUncertain: signal(false),
  };
  const selected = emptySet();
  /** Absent until the user sorts. */
  const sort = signal<{ by: Column; descending: boolean }>();

  /** By verdict, then by role, with our own names after the others; otherwise as they appear. */
  function worstFirst(rows: Finding[]): Finding[] {
    const known = assessments.value;
    /** One digit for each thing that counts. */
    function rankOf(row: Finding): number {
      const verdict = verdictOf(known, row.key);
      const isOurs = Number(holdOf(row) === 'ours');
      return 1000 * tierOf(verdict) + 100 * rankOfRole(row.role) + 10 * isOurs + VERDICTS.indexOf(verdict);
    }
    return groupBy(rows, rankOf)
      .sort(([one], [other]) => (one && other ? rankOf(one) - rankOf(other) : 0))
      .flat();
  }

  const ranked = computed(() => worstFirst(findings.value));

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
    const known = assessments.value;
    const matches = (text: string) => text.toLowerCase().includes(needle);
    return sorted.value.filter((row) => {
      if (types.size && !types.has(row.type)) return false;
      if (verdicts.size && !verdicts.has(verdictOf(known, row.key))) return false;
      if (hidePrivate && isPrivateAddress(row)) return false;
      if (onlyUncertain && !row.uncertainty) return false;
      return !needle || matches(row.value) || row.places.some(matches);
    });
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
    filtered,
    ranked,
    holdOf,
    opened: emptySet(),
    defanged: signal(false),
    typeCounts: computed(() => [...countBy(findings.value, (row) => row.type)].sort((a, b) => b[1] - a[1])),
    verdictCounts: computed(() => {
      const known = assessments.value;
      return countBy(findings.value, (row) => verdictOf(known, row.key));
    }),
    uncertain: computed(() => findings.value.filter((row) => row.uncertainty)),
    /** Held back, and not asked about. */
    withheld: computed(() => findings.value.filter((row) => holdOf(row) && !assessments.value.has(row.key))),
    partial: computed(() => {
      const known = assessments.value;
      return known.size ? findings.value.filter((row) => isPartial(known.get(row.key))) : [];
    }),
    /** For copies and exports: the selection, or else every filtered row on every page. */
    chosen: computed(() => selection.value ?? filtered.value),
    forVerdicts: computed(() => selection.value ?? withoutHeld(filtered.value)),
    forSightings: computed(
      () =>
        selection.value ??
        withoutHeld(ranked.value.filter((row) => needsSightings(row, verdictOf(assessments.value, row.key)))),
    ),
  };
}

export type View = ReturnType<typeof createView>;
