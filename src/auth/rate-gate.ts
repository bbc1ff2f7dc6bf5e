import { isFailure, rateLimited } from '../iroh/errors.ts';
import { fieldsOf, putRecord, type Store } from './store.ts';

interface Pause {
  from: number;
  until: number;
}

/** For a 429 whose Retry-After is missing or hidden by CORS. */
const GUESSED_WAITS = [1000, 2000, 4000];
const LAST_GUESS = 60_000;

/** After a 429, keeps every tab from calling until the wait is over. */
export function createRateGate(store: Store, connection: string) {
  const key = `pause ${connection}`;
  let own: Partial<Pause> = {};
  let guesses = 0;

  // A pause that begins in the future is from before the clock was set back, and cannot be trusted.
  const left = ({ from = 0, until = 0 }: Partial<Pause>) => (Date.now() < from ? 0 : until - Date.now());

  return {
    /** Throws while a pause lasts. */
    async check() {
      const wait = Math.max(left(own), left(fieldsOf<Pause>(await store.get(key).catch(() => {}))));
      if (wait > 0) throw rateLimited(wait);
    },

    async watch<T>(request: Promise<T>): Promise<T> {
      try {
        const reply = await request;
        guesses = 0;
        return reply;
      } catch (error) {
        if (!isFailure(error, 'rate-limited')) throw error;
        const running = Math.max(left(own), 0);
        const wait = Math.max(
          running,
          error.details.wait ?? (running || (GUESSED_WAITS[guesses++] ?? LAST_GUESS)),
        );
        own = { from: Date.now(), until: Date.now() + wait };
        await putRecord(store, key, own).catch(() => {});
        throw rateLimited(wait, error.details.body);
      }
    },
  };
}

export type RateGate = ReturnType<typeof createRateGate>;
