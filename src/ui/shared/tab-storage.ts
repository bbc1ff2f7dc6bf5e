import { asText } from '../../iroh/json.ts';
import { folder } from './router.ts';

const keyOf = (name: string) => `iroh-lens ${folder} ${name}`;

/** sessionStorage, which a browser may forbid or fill up. It never holds a token. */
export const tabStorage = {
  get(name: string): string | undefined {
    try {
      return asText(sessionStorage.getItem(keyOf(name)));
    } catch {
      return undefined;
    }
  },
  /** An empty value removes the item. Tells whether it worked. */
  set(name: string, value = ''): boolean {
    try {
      // Removed first, so that a refused write leaves no stale value behind.
      sessionStorage.removeItem(keyOf(name));
      if (value) sessionStorage.setItem(keyOf(name), value);
      return true;
    } catch {
      return false;
    }
  },
};
