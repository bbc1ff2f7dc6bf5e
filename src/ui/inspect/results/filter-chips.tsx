import type { Signal } from '@preact/signals';
import { Button } from '../../shared/button.tsx';
import { toggled } from './view.ts';

interface Props {
  label: string;
  counts: [name: string, count: number][];
  filter: Signal<ReadonlySet<string>>;
}

export const FilterChips = ({ label, counts, filter }: Props) => (
  <fieldset class="row chips" aria-label={label}>
    {counts.map(([name, count]) => (
      <Button
        key={name}
        data-standing={name}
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
