import type { Signal } from '@preact/signals';
import { Button } from '../../shared/button.tsx';

/** A button that looks like a `summary`. What it unfolds is drawn only while it is open. */
export const Unfold = ({ open, children }: { open: Signal<boolean>; children: string }) => (
  <Button
    class="unfold"
    aria-expanded={open.value}
    onClick={() => {
      open.value = !open.value;
    }}
  >
    {children}
  </Button>
);
