/** One user's sealed records, by name. They are erased when the user signs out. */
export interface Records {
  names(): Promise<string[]>;
  /** Nothing for a record that is missing or damaged. */
  read<Value>(name: string): Promise<Value | undefined>;
  write(name: string, value: unknown): Promise<void>;
  remove(names: string[]): Promise<void>;
}

/** A closed tab leaves its records behind, and nothing tells the other tabs, so old ones are removed by age. */
const KEPT_FOR = 7 * 24 * 3600_000;

/** Every name has the id of its case or file in it, and the id has the time when it was made. */
const TIME_IN_NAME = /^(?:draft )?(?:case|file|run) (\d+)/;

/** Names with a number sort in its order. */
export const numbered = (name: string, number: number) => `${name} ${String(number).padStart(6, '0')}`;

const isUnder = (name: string, parent: string) => name === parent || name.startsWith(`${parent} `);

/** The record of this name, and those whose names go on from it, in order. */
export const namesUnder = async (records: Records, parents: string[]) =>
  (await records.names()).filter((name) => parents.some((parent) => isUnder(name, parent))).sort();

export const removeUnder = async (records: Records, parents: string[]) =>
  records.remove(await namesUnder(records, parents));

export async function removeExpired(records: Records, idsInUse: string[]) {
  function isExpired(name: string): boolean {
    const [, madeAt] = TIME_IN_NAME.exec(name) ?? [];
    return Date.now() - Number(madeAt) > KEPT_FOR && !idsInUse.some((id) => name.includes(id));
  }
  const expired = (await records.names()).filter(isExpired);
  if (expired.length) await records.remove(expired);
}
