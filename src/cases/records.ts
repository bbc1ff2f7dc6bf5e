/** One user's sealed records, by name. */
export interface Records {
  /** In order. */
  names(beginning?: string): Promise<string[]>;
  /** Nothing for a record that is missing or damaged. */
  read<Value>(name: string): Promise<Value | undefined>;
  readMany<Value>(names: string[]): Promise<(Value | undefined)[]>;
  write(name: string, value: unknown): Promise<void>;
  remove(names: string[]): Promise<void>;
}

/** Names with a number sort in its order. */
export const numbered = (name: string, number: number) => `${name} ${String(number).padStart(6, '0')}`;

/** The record of each of these names, and those whose names go on from it. */
export async function namesUnder(records: Records, parents: string[]): Promise<string[]> {
  const isUnder = (parent: string) => (name: string) => name === parent || name.startsWith(`${parent} `);
  const lists = parents.map(async (parent) => (await records.names(parent)).filter(isUnder(parent)));
  return (await Promise.all(lists)).flat();
}

export const removeUnder = async (records: Records, parents: string[]) =>
  records.remove(await namesUnder(records, parents));

/** A case among the notes, or a file that is stored as releases up to 0.5.0 did it. */
export const isOfEarlierRelease = (name: string) => /^(?:case|file|run) |^draft file \S+ \S+ \S+$/.test(name);
