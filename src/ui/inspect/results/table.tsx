import { type Signal, useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { type Column, toggled, type View } from '../../../investigation/view.ts';
import type { Finding } from '../../../observables/findings.ts';
import type { HoldOf } from '../../../observables/holds.ts';
import type { VerdictReports } from '../../../observables/verdicts.ts';
import { inFigures } from '../../../observables/words.ts';
import { defang } from '../../../text/refang.ts';
import { Button } from '../../shared/button.tsx';
import { Row } from './row.tsx';

const PAGE_SIZE = 100;

const COLUMNS: Column[] = ['Type', 'Value', 'Verdict', 'Found in'];

/** A click sorts up, then down, then back to the order of the start. */
function SortHeader({ by, sort }: { by: Column; sort: View['sort'] }) {
  const own = sort.value?.by === by ? sort.value : undefined;
  return (
    <th aria-sort={own && (own.descending ? 'descending' : 'ascending')}>
      <Button
        onClick={() => {
          sort.value = own?.descending ? undefined : { by, descending: !!own };
        }}
      >
        {by}
      </Button>
    </th>
  );
}

const toggle = (set: Signal<ReadonlySet<string>>, key: string) => () => {
  set.value = toggled(set.value, key);
};

interface Props {
  view: View;
  verdicts: VerdictReports;
  holdOf: HoldOf;
  /** For a row's key, how many earlier cases had it. */
  seenCounts?: ReadonlyMap<string, number>;
  details(row: Finding): ComponentChildren;
}

export function Table({ view, verdicts, holdOf, seenCounts, details }: Props) {
  const { filters, unfolded } = view;
  const rows = view.shown.value;
  const folded = view.folded.value;
  const selected = view.selected.value;
  const page = useSignal(0);
  const pages = Math.max(1, Math.ceil(rows.length / PAGE_SIZE));
  const current = Math.min(page.value, pages - 1);
  const turnTo = (number: number) => () => {
    page.value = (number + pages) % pages;
  };
  useLayoutEffect(turnTo(0), [
    filters.search.value,
    view.sort.value,
    filters.types.value,
    filters.verdicts.value,
  ]);
  const allSelected = rows.length > 0 && rows.every((row) => selected.has(row.key));

  function selectAll() {
    view.selected.value = new Set(allSelected ? [] : [...selected, ...rows.map((row) => row.key)]);
  }

  function toggleFold() {
    unfolded.value = !unfolded.value;
    // The rows come back to their places in the order, which may be on another page.
    const first = view.shown.value.findIndex((row) => folded.has(row));
    if (first >= 0) page.value = Math.floor(first / PAGE_SIZE);
  }

  return (
    <>
      <table class="results" aria-label="Observables">
        <thead>
          <tr>
            <th>
              <input type="checkbox" aria-label="Select all" checked={allSelected} onChange={selectAll} />
            </th>
            {COLUMNS.map((by) => (
              <SortHeader key={by} by={by} sort={view.sort} />
            ))}
            <th>
              <span class="unseen">More</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.slice(current * PAGE_SIZE, (current + 1) * PAGE_SIZE).map((row, index) => (
            <Row
              // Keyed by place, so that a filter rewrites rows rather than building new ones.
              key={index}
              id={`value-${index}`}
              row={row}
              report={verdicts.get(row.key)}
              hold={holdOf(row)}
              seenCount={seenCounts?.get(row.key)}
              selected={selected.has(row.key)}
              show={view.defanged.value ? defang : String}
              details={view.opened.value.has(row.key) ? details(row) : undefined}
              onSelect={toggle(view.selected, row.key)}
              onToggle={toggle(view.opened, row.key)}
            />
          ))}
        </tbody>
      </table>
      {!view.filtered.value.length && <p class="quiet">No row matches the filters.</p>}
      {folded.size > 0 && (
        <Button class="fold push" aria-expanded={unfolded.value} onClick={toggleFold}>
          {inFigures(folded.size)} more from headers and the route
        </Button>
      )}
      {pages > 1 && (
        <div class="row">
          <Button onClick={turnTo(current - 1)}>Previous</Button>
          <span role="status">
            Page {current + 1} of {pages}
          </span>
          <Button onClick={turnTo(current + 1)}>Next</Button>
        </div>
      )}
    </>
  );
}
