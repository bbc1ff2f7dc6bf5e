import { useSignal } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';
import type { Finding } from '../../../observables/findings.ts';
import { defang } from '../../../observables/refang.ts';
import { standingOf } from '../../../observables/standing.ts';
import { Button } from '../../shared/button.tsx';
import { lazy } from '../../shared/lazy.tsx';
import type { PageProps } from '../../signed-in.ts';
import { loadExtras } from '../load-extras.ts';
import type { Run } from '../run.ts';
import { type SortKey, toggled, type View } from './view.ts';

const PAGE_SIZE = 100;

const RowDetails = lazy(async () => (await loadExtras()).RowDetails);

export type ResultsProps = PageProps & { run: Run };

/** A click sorts up, then down, then back to the order of first appearance. */
function SortHeader({ by, view: { sort } }: { by: SortKey; view: View }) {
  const active = sort.value.by === by;
  const { descending } = sort.value;
  return (
    <th aria-sort={active ? (descending ? 'descending' : 'ascending') : undefined}>
      <Button
        onClick={() => {
          sort.value = { by: active && descending ? '#' : by, descending: active && !descending };
        }}
      >
        {by}
      </Button>
    </th>
  );
}

function Row({ row, id, ...props }: ResultsProps & { row: Finding; id: string }) {
  const { view, assessments } = props.run;
  const open = view.opened.value.has(row.key);
  const standing = standingOf(assessments.value, row.key);
  return (
    <>
      <tr>
        <td>
          <input
            type="checkbox"
            aria-label="Select"
            aria-describedby={id}
            checked={view.selected.value.has(row.key)}
            onChange={() => {
              view.selected.value = toggled(view.selected.value, row.key);
            }}
          />
        </td>
        <td class="quiet">{row.type}</td>
        <td>
          <code id={id}>{view.defanged.value ? defang(row.value) : row.value}</code>
        </td>
        <td>
          <span data-standing={standing}>{standing}</span>
          {!!assessments.value.get(row.key)?.failedModules.length && <span class="quiet"> (partial)</span>}
        </td>
        <td>
          <Button
            aria-label="Details"
            aria-describedby={id}
            aria-expanded={open}
            onClick={() => {
              view.opened.value = toggled(view.opened.value, row.key);
            }}
          >
            {open ? '−' : '+'}
          </Button>
        </td>
      </tr>
      {open && (
        <tr>
          <td colSpan={5}>
            <RowDetails {...props} key={row.key} row={row} />
          </td>
        </tr>
      )}
    </>
  );
}

export function Table(props: ResultsProps) {
  const { view } = props.run;
  const rows = view.filtered.value;
  const selected = view.selected.value;
  const page = useSignal(0);
  const pages = Math.ceil(rows.length / PAGE_SIZE);
  const current = Math.max(0, Math.min(page.value, pages - 1));
  const turnTo = (number: number) => () => {
    page.value = (number + pages) % pages || 0;
  };
  useLayoutEffect(turnTo(0), [view.search.value, view.sort.value, view.types.value, view.standings.value]);
  const allSelected = rows.length > 0 && rows.every((row) => selected.has(row.key));

  return (
    <>
      <table class="results" aria-label="Observables">
        <thead>
          <tr>
            <th>
              <input
                type="checkbox"
                aria-label="Select all"
                checked={allSelected}
                onChange={() => {
                  view.selected.value = new Set(
                    allSelected ? [] : [...selected, ...rows.map((row) => row.key)],
                  );
                }}
              />
            </th>
            {(['Type', 'Value', 'Verdict'] as const).map((by) => (
              <SortHeader key={by} by={by} view={view} />
            ))}
            <th>
              <span class="unseen">More</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.slice(current * PAGE_SIZE, (current + 1) * PAGE_SIZE).map((row, index) => (
            // Keyed by place, so that a filter rewrites rows rather than building new ones.
            <Row {...props} key={index} row={row} id={`value-${index}`} />
          ))}
        </tbody>
      </table>
      {!rows.length && <p class="quiet">No row matches the filters.</p>}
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
