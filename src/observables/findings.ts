import { type Observable, observableKey } from '../iroh/inspect.ts';
import { createLocator } from './locate.ts';
import { isTorn } from './split.ts';

export interface Finding extends Observable {
  key: string;
  /** Where it first appears in the text; the end of its piece if IROH rewrote it. */
  offset: number;
  located: boolean;
}

/** Merges the replies for a text's pieces, in whatever order they come. */
export function createFindings(text: string) {
  const found = new Map<string, Finding>();
  return {
    add(start: number, end: number, observables: Observable[]) {
      const locate = createLocator(text.slice(start, end));
      for (const { type, value } of observables) {
        if (isTorn(text, end, value)) continue;
        const key = observableKey({ type, value });
        const at = locate(value);
        const offset = at < 0 ? end - 1 : start + at;
        if (offset < (found.get(key)?.offset ?? Infinity))
          found.set(key, { type, value, key, offset, located: at >= 0 });
      }
    },
    inOrder: () => [...found.values()].sort((a, b) => a.offset - b.offset || b.value.length - a.value.length),
  };
}
