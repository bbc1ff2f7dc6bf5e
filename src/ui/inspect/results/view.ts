import { computed, type ReadonlySignal, signal } from '@preact/signals';
import type { Finding } from '../../../observables/findings.ts';
import { isPrivateAddress } from '../../../observables/private-address.ts';
import { refang } from '../../../observables/refang.ts';
import { type Assessments, STANDINGS, standingOf } from '../../../observables/standing.ts';

export type SortKey = '#' | 'Type' | 'Value' | 'Verdict';

export const toggled = (set: ReadonlySet<string>, item: string) => {
  const next = new Set(set);
  if (!next.delete(item)) next.add(item);
  return next;
};

export function countBy<T>(items: T[], keyOf: (item: T) => string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of items.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

const emptySet = () => signal<ReadonlySet<string>>(new Set());

/** Which rows are shown, in what order, and which are chosen. */
export function createView(findings: ReadonlySignal<Finding[]>, assessments: ReadonlySignal<Assessments>) {
  const [types, standings, selected, opened] = [emptySet(), emptySet(), emptySet(), emptySet()];
  const search = signal('');
  const hidePrivate = signal(false);
  const sort = signal({ by: '#' as SortKey, descending: false });

  // Sorted before filtering, so that typing a search sorts nothing.
  const sorted = computed(() => {
    const { by, descending } = sort.value;
    const rows = [...findings.value];
    if (by === 'Verdict') {
      const known = assessments.value;
      const rank = (row: Finding) => STANDINGS.indexOf(standingOf(known, row.key));
      rows.sort((a, b) => rank(a) - rank(b));
    } else if (by !== '#') {
      const { compare } = new Intl.Collator('en', { numeric: true });
      const field = by === 'Type' ? 'type' : 'value';
      rows.sort((a, b) => compare(a[field], b[field]));
    }
    return descending ? rows.reverse() : rows;
  });

  const filtered = computed(() => {
    const needle = refang(search.value).trim().toLowerCase();
    const [ofTypes, ofStandings, hide] = [types.value, standings.value, hidePrivate.value];
    return sorted.value.filter(
      (row) =>
        (!ofTypes.size || ofTypes.has(row.type)) &&
        (!ofStandings.size || ofStandings.has(standingOf(assessments.value, row.key))) &&
        !(hide && isPrivateAddress(row)) &&
        (!needle || row.value.toLowerCase().includes(needle)),
    );
  });

  return {
    types,
    standings,
    selected,
    opened,
    search,
    hidePrivate,
    sort,
    filtered,
    defanged: signal(false),
    typeCounts: computed(() => [...countBy(findings.value, (row) => row.type)].sort((a, b) => b[1] - a[1])),
    /** What copies, exports and verdicts act on: the selection, or else every filtered row on every page. */
    chosen: computed(() => {
      const keys = selected.value;
      return keys.size ? sorted.value.filter((row) => keys.has(row.key)) : filtered.value;
    }),
  };
}

export type View = ReturnType<typeof createView>;
