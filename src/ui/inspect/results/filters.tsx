import type { Signal } from '@preact/signals';
import { toggled, type View } from '../../../investigation/view.ts';
import { VERDICTS } from '../../../observables/assessment.ts';
import { counted } from '../../../observables/words.ts';
import { Button } from '../../shared/button.tsx';
import { Checkbox } from '../../shared/checkbox.tsx';

interface ChipsProps {
  label: string;
  counts: [name: string, count: number][];
  filter: Signal<ReadonlySet<string>>;
}

const Chips = ({ label, counts, filter }: ChipsProps) => (
  <fieldset class="row chips" aria-label={label}>
    {counts.map(([name, count]) => (
      <Button
        key={name}
        data-verdict={name}
        aria-pressed={filter.value.has(name)}
        onClick={() => {
          filter.value = toggled(filter.value, name);
        }}
      >
        {name} <b>{count.toLocaleString('en')}</b>
      </Button>
    ))}
  </fieldset>
);

function VerdictChips({ counts, filter }: { counts: Map<string, number>; filter: ChipsProps['filter'] }) {
  // A filter that is on stays in sight even with no rows left, or it could not be turned off.
  const shown = VERDICTS.filter((name) => counts.has(name) || filter.value.has(name));
  return (
    <>
      <div class="split" aria-hidden="true">
        {shown.map(
          (name) =>
            counts.has(name) && (
              <span key={name} data-verdict={name} style={{ flexGrow: counts.get(name) }} />
            ),
        )}
      </div>
      <Chips
        label="Filter by verdict"
        counts={shown.map((name) => [name, counts.get(name) ?? 0])}
        filter={filter}
      />
    </>
  );
}

export function Filters({ view, hasVerdicts }: { view: View; hasVerdicts: boolean }) {
  const { types, verdicts, search, hidePrivate, onlyUncertain } = view.filters;
  const uncertain = view.uncertain.value.length;
  return (
    <>
      <div class="row">
        {hasVerdicts && <VerdictChips counts={view.verdictCounts.value} filter={verdicts} />}
        <Chips label="Filter by type" counts={view.typeCounts.value} filter={types} />
      </div>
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
        <Checkbox label="Hide private addresses" state={hidePrivate} />
        {(uncertain > 0 || onlyUncertain.value) && (
          <Checkbox label={`Only uncertain (${uncertain})`} state={onlyUncertain} />
        )}
        <Checkbox label="Defang" state={view.defanged} />
        <span class="quiet push" aria-live="polite">
          Applies to {counted(view.chosen.value.length, view.selected.value.size ? 'selected row' : 'row')}
        </span>
      </div>
    </>
  );
}
