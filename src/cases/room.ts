import { isFailure } from '../iroh/errors.ts';
import { type Records, removeUnder } from './records.ts';
import { PREVIEWS } from './source-records.ts';

/** Drops the previews of the oldest case that has any. Tells whether there was one that is older than `name`. */
async function dropOldestPreviews(history: Records, name: string): Promise<boolean> {
  const oldest = (await history.names('sources ')).find((stored) => stored.includes(PREVIEWS));
  const previews = oldest?.slice(0, oldest.lastIndexOf(' '));
  // A preview makes no room for itself at the cost of its own case, or of a newer one.
  if (!previews || (name.startsWith('sources ') && name.includes(PREVIEWS) && name < `${previews}~`))
    return false;
  await removeUnder(history, [previews]);
  return true;
}

/** While storage is full, a write drops the previews of old cases, and nothing else, until it fits. */
export function makingRoom(records: Records, history: Records, onDrop: () => void): Records {
  async function write(name: string, value: unknown): Promise<void> {
    try {
      await records.write(name, value);
    } catch (error) {
      const isFull = isFailure(error) && error.details.code === 'QuotaExceededError';
      if (!isFull || !(await dropOldestPreviews(history, name))) throw error;
      onDrop();
      await write(name, value);
    }
  }
  return { ...records, write };
}
