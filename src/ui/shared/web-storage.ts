import { signal } from '@preact/signals';
import { asText } from '../../iroh/json.ts';
import { folder } from './router.ts';

const keyOf = (name: string) => `iroh-lens ${folder} ${name}`;

/** Storage that a browser may forbid or fill up. It never holds a token. */
const webStorage = (area: () => Storage) => ({
  get(name: string): string | undefined {
    try {
      return asText(area().getItem(keyOf(name)));
    } catch {
      return undefined;
    }
  },
  /** An empty value removes the item. Tells whether it worked. */
  set(name: string, value = ''): boolean {
    try {
      // Removed first, so that a refused write leaves no stale value behind.
      area().removeItem(keyOf(name));
      if (value) area().setItem(keyOf(name), value);
      return true;
    } catch {
      return false;
    }
  },
  names(): string[] {
    try {
      const own = Object.keys(area()).filter((key) => key.startsWith(keyOf('')));
      return own.map((key) => key.slice(keyOf('').length));
    } catch {
      return [];
    }
  },
});

export const tabStorage = webStorage(() => sessionStorage);

export const deviceStorage = webStorage(() => localStorage);

/** A switch that this browser remembers. Only a change is stored. */
export function preference(name: string, atFirst: boolean) {
  const stored = deviceStorage.get(name);
  const state = signal(stored ? stored === 'on' : atFirst);
  let last = state.peek();
  state.subscribe((on) => {
    if (on !== last) deviceStorage.set(name, on ? 'on' : 'off');
    last = on;
  });
  return state;
}
