import { inFigures } from '../observables/words.ts';
import type { CaseEntry, CaseValues } from './digests.ts';
import type { Records } from './records.ts';
import type { Digest } from './repository.ts';

/** The digests of all of a user's cases, by the case's id. While nothing has changed, each gives the same map again. */
export interface Catalog {
  entries(): Promise<ReadonlyMap<string, CaseEntry>>;
  values(): Promise<ReadonlyMap<string, CaseValues>>;
}

/** A record is never rewritten, so only those with new names are read. */
function createReader<Value extends { id: string }>(history: Records, kind: Digest) {
  let byName = new Map<string, Value | undefined>();
  let byId = new Map<string, Value>();
  let lastRead: Promise<unknown> = Promise.resolve();

  async function read(): Promise<ReadonlyMap<string, Value>> {
    const names = await history.names(`${kind} `);
    const unread = names.filter((name) => !byName.has(name));
    if (!unread.length && names.length === byName.size) return byId;
    const found = await history.readMany<Value>(unread);
    for (const [index, name] of unread.entries()) byName.set(name, found[index]);
    byName = new Map(names.map((name) => [name, byName.get(name)]));
    // Where two tabs have each written one, the later comes last.
    byId = new Map([...byName.values()].flatMap((value) => (value ? [[value.id, value]] : [])));
    // One that is missing was replaced since the names were read.
    return found.includes(undefined) ? read() : byId;
  }

  return () => {
    const result = lastRead.then(read);
    lastRead = result.catch(() => {});
    return result;
  };
}

const catalogs = new WeakMap<Records, Catalog>();

export function catalogOf(history: Records): Catalog {
  const catalog = catalogs.get(history) ?? {
    entries: createReader<CaseEntry>(history, 'entry'),
    values: createReader<CaseValues>(history, 'values'),
  };
  catalogs.set(history, catalog);
  return catalog;
}

const MAX_TITLE = 80;

/** A mail's subject, how a text begins, or the names of the files. */
export function titleOf({ heading, sources, assessments: { length } }: CaseEntry): string {
  const words = heading.replace(/\s+/g, ' ').trim();
  if (words) return words.length > MAX_TITLE ? `${words.slice(0, MAX_TITLE).trimEnd()}…` : words;
  return length > 1 ? `${inFigures(length)} mails in ${sources}` : sources;
}
