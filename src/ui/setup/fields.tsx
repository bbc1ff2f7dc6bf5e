import type { Signal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';
import type { Action } from '../../investigation/action.ts';

interface FieldProps {
  label: string;
  state: Signal<string>;
  hint?: ComponentChildren;
  /** What is wrong with the value. It stands in place of the hint. */
  problem?: string;
  /** Makes it a choice: labels by value. */
  options?: Record<string, string>;
  rows?: number;
  secret?: boolean;
  onInput?(value: string): void;
}

export function Field({ label, state, hint, problem, options, rows, secret, onInput }: FieldProps) {
  const id = useId();
  function change({ currentTarget: { value } }: { currentTarget: { value: string } }) {
    state.value = value;
    onInput?.(value);
  }
  const common = {
    id,
    value: state.value,
    'aria-describedby': hint ? `${id}-hint` : undefined,
    'aria-invalid': problem ? true : undefined,
  };
  const typed = { ...common, onInput: change, spellcheck: false, autocomplete: 'off' };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {options ? (
        <select {...common} onChange={change}>
          {Object.entries(options).map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      ) : rows ? (
        <textarea {...typed} rows={rows} />
      ) : (
        // Not a password field, which a browser would offer to save.
        <input {...typed} class={secret ? 'secret' : undefined} />
      )}
      {hint && (
        <div id={`${id}-hint`} class={problem ? 'field-problem' : 'quiet'}>
          {problem || hint}
        </div>
      )}
    </div>
  );
}

interface FormProps {
  /** Runs `onSubmit`, one at a time, so that a double click saves once. */
  action: Action;
  onSubmit(): unknown;
  children: ComponentChildren;
}

export const Form = ({ action, onSubmit, children }: FormProps) => (
  <form
    class="stack"
    onSubmit={(event) => {
      event.preventDefault();
      if (!action.state.peek().busy) action.run(onSubmit);
    }}
  >
    {children}
  </form>
);
