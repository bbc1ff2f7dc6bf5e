import './menu.css';
import { useSignal } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from './button.tsx';

export interface MenuItem {
  label: string;
  /** Present for a switch. */
  checked?: boolean;
  disabled?: boolean;
  choose(): void;
}

/** A menu button, with the keys of the ARIA pattern. */
export function Menu({ label, items }: { label: string; items: MenuItem[] }) {
  const open = useSignal(false);
  const root = useRef<HTMLDivElement>(null);
  const enabledItems = () => [...(root.current?.querySelectorAll<HTMLElement>('[role=menu] :enabled') ?? [])];

  function close() {
    open.value = false;
    root.current?.querySelector('button')?.focus();
  }

  useLayoutEffect(() => {
    if (!open.value) return;
    enabledItems()[0]?.focus();
    // Not on a loss of focus: Safari gives a pressed button none.
    const listening = new AbortController();
    function closeIfOutside({ target }: Event) {
      if (!root.current?.contains(target as Node)) open.value = false;
    }
    for (const type of ['pointerdown', 'focusin'])
      addEventListener(type, closeIfOutside, { signal: listening.signal });
    return () => listening.abort();
  }, [open.value]);

  function handleKey(event: KeyboardEvent) {
    const all = enabledItems();
    const at = all.indexOf(event.target as HTMLElement);
    const next = { ArrowDown: at + 1, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[event.key];
    if (event.key === 'Escape' && open.value) close();
    else if (next !== undefined && open.value) all.at(next % all.length)?.focus();
    else if (event.key.startsWith('Arrow') && next !== undefined) open.value = true;
    else return;
    event.preventDefault();
  }

  return (
    <div class="menu" ref={root}>
      <Button
        class="opens"
        aria-haspopup="menu"
        aria-expanded={open.value}
        onKeyDown={handleKey}
        onClick={() => {
          open.value = !open.value;
        }}
      >
        {label}
      </Button>
      {open.value && (
        <div role="menu" aria-label={label} onKeyDown={handleKey}>
          {items.map(({ label, checked, disabled, choose }) => (
            <Button
              key={label}
              role={checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
              aria-checked={checked}
              disabled={disabled}
              onClick={() => {
                close();
                choose();
              }}
            >
              {label}
            </Button>
          ))}
        </div>
      )}
    </div>
  );
}
