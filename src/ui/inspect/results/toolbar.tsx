import { useSignal } from '@preact/signals';
import type { View } from '../../../investigation/view.ts';
import { rankOfVerdict } from '../../../observables/roles.ts';
import { VERDICTS } from '../../../observables/verdicts.ts';
import { counted, inFigures } from '../../../observables/words.ts';
import { useAction } from '../../shared/action.ts';
import { Button } from '../../shared/button.tsx';
import { Menu, type MenuItem } from '../../shared/menu.tsx';
import { Filters } from '../deferred/load.ts';
import type { ExportActions } from './export-actions.ts';
import { Outcome } from './outcome.tsx';

const AS_THE_ROWS = VERDICTS.toSorted((one, other) => rankOfVerdict(one) - rankOfVerdict(other));

const VerdictCounts = ({ counts }: { counts: Map<string, number> }) => (
  <p class="row counts">
    {AS_THE_ROWS.filter((name) => counts.has(name)).map((name) => (
      <span key={name} data-verdict={name}>
        {name} <b>{inFigures(counts.get(name) ?? 0)}</b>{' '}
      </span>
    ))}
  </p>
);

/** Empty while the buttons take every row. */
function describeChoice({ chosen, selected, hiddenCount }: View, total: number): string {
  const { length } = chosen.value;
  const rows = counted(length, 'row');
  if (hiddenCount.value) {
    return `${rows} selected, ${inFigures(hiddenCount.value)} of them hidden by the filters. Verdicts, sightings and exports take the hidden ones too.`;
  }
  if (selected.value.size) return `${rows} selected. Verdicts, sightings and exports take only these.`;
  if (length === total) return '';
  return `Showing ${inFigures(length)} of ${counted(total, 'row')}. Verdicts and exports take only these.`;
}

interface Props {
  view: View;
  total: number;
  hasVerdicts: boolean;
  exports: ExportActions;
  /** They end the menu. */
  options: MenuItem[];
}

export function Toolbar({ view, total, hasVerdicts, exports, options }: Props) {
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
      <p class={view.hiddenCount.value ? 'note warning' : 'quiet'} role="status">
        {describeChoice(view, total)}
      </p>
      <Outcome {...action.state.value} />
    </>
  );
}
