import type { Signal } from '@preact/signals';

export const Checkbox = ({ label, state }: { label: string; state: Signal<boolean> }) => (
  <label class="check">
    <input
      type="checkbox"
      checked={state.value}
      onChange={(event) => {
        state.value = event.currentTarget.checked;
      }}
    />
    {label}
  </label>
);
