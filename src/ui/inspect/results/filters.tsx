import './filters.css';
import type { Signal } from '@preact/signals';
import { toggled, type View } from '../../../investigation/view.ts';
import { VERDICTS } from '../../../observables/verdicts.ts';
import { inFigures } from '../../../observables/words.ts';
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
        {name} <b>{inFigures(count)}</b>
      </Button>
    ))}
  </fieldset>
);

export function Filters({ view, hasVerdicts }: { view: View; hasVerdicts: boolean }) {
  const { types, verdicts, hidePrivate, onlyUncertain } = view.filters;
  const uncertain = view.uncertainCount.value;
  const counts = view.verdictCounts.value;
  // A filter that is on stays in sight even with no rows left, or it could not be turned off.
  const shown = VERDICTS.filter((name) => counts.has(name) || verdicts.value.has(name));
  return (
    <div class="stack filters">
      {hasVerdicts && (
        <Chips
          label="Filter by verdict"
          counts={shown.map((name) => [name, counts.get(name) ?? 0])}
          filter={verdicts}
        />
      )}
      <Chips label="Filter by type" counts={view.typeCounts.value} filter={types} />
      <div class="row">
        <Checkbox label="Hide private addresses" state={hidePrivate} />
        {(uncertain > 0 || onlyUncertain.value) && (
          <Checkbox label={`Only uncertain (${uncertain})`} state={onlyUncertain} />
        )}
        <Checkbox label="Defang" state={view.defanged} />
      </div>
    </div>
  );
}
