import { useSignal } from '@preact/signals';
import type { View } from '../../../investigation/view.ts';
import { tierOf } from '../../../observables/roles.ts';
import { VERDICTS } from '../../../observables/verdicts.ts';
import { counted } from '../../../observables/words.ts';
import { useAction } from '../../shared/action.ts';
import { Button } from '../../shared/button.tsx';
import { lazy, loadCode } from '../../shared/lazy.tsx';
import { Menu, type MenuItem } from '../../shared/menu.tsx';
import type { exportActions } from './export-actions.ts';
import { Outcome } from './outcome.tsx';

const Filters = lazy(async () => (await loadCode(import('./filters.tsx'))).Filters);

const AS_THE_ROWS = VERDICTS.toSorted((one, other) => tierOf(one) - tierOf(other));

const VerdictCounts = ({ counts }: { counts: Map<string, number> }) => (
  <p class="row counts">
    {AS_THE_ROWS.filter((name) => counts.has(name)).map((name) => (
      <span key={name} data-verdict={name}>
        {name} <b>{counts.get(name)?.toLocaleString('en')}</b>{' '}
      </span>
    ))}
  </p>
);

/** Empty while the buttons take every row. */
function describeChoice({ chosen, selected, ranked }: View): string {
  const { length } = chosen.value;
  if (selected.value.size)
    return `${counted(length, 'row')} selected. Verdicts, sightings and exports take only these.`;
  if (length === ranked.value.length) return '';
  return `Showing ${length.toLocaleString('en')} of ${counted(ranked.value.length, 'row')}. Verdicts and exports take only these.`;
}

interface Props {
  view: View;
  hasVerdicts: boolean;
  exports: ReturnType<typeof exportActions>;
  /** They end the menu. */
  options: MenuItem[];
}

export function Toolbar({ view, hasVerdicts, exports, options }: Props) {
  const { search } = view.filters;
  const filtering = useSignal(false);
  const action = useAction();
  const { 'Export CSV': exportCsv, ...others } = exports;
  const disabled = !view.chosen.value.length;
  const items = Object.entries(others).map(([label, work]) => ({
    label,
    disabled,
    choose: () => action.run(work),
  }));
  return (
    <>
      <div class="row">
        <input
          type="search"
          aria-label="Search"
          placeholder="Search"
          value={search.value}
          onInput={(event) => {
            search.value = event.currentTarget.value;
          }}
        />
        <Button
          class="opens"
          aria-expanded={filtering.value}
          onClick={() => {
            filtering.value = !filtering.value;
          }}
        >
          Filter
        </Button>
        {hasVerdicts && <VerdictCounts counts={view.verdictCounts.value} />}
        <div class="row push">
          <Button disabled={disabled} onClick={() => action.run(exportCsv)}>
            Export CSV
          </Button>
          <Menu label="More" items={[...items, ...options]} />
        </div>
      </div>
      {filtering.value && <Filters view={view} hasVerdicts={hasVerdicts} />}
      <p class="quiet" role="status">
        {describeChoice(view)}
      </p>
      <Outcome {...action.state.value} />
    </>
  );
}
