import type { Case, CaseEvent, DraftContent } from './case.ts';
import { isRunId, migrateRun } from './migrations/runs.ts';
import { namesUnder, numbered, type Records, removeUnder } from './records.ts';
import { readSources, writeSources } from './source-records.ts';

/** Any number of cases. Writes are made in the order of the calls, and no record is ever rewritten. */
export interface CaseRepository {
  /** The ids of all cases, oldest first. */
  list(): Promise<string[]>;
  create(record: Case): Promise<void>;
  append(id: string, event: CaseEvent): Promise<void>;
  /**
   * Nothing unless all its sources are there. An event that is missing only leaves its values unchecked.
   * A case that had to be migrated comes with a new id, and is not stored under that yet.
   */
  load(id: string, draft: DraftContent): Promise<Case | undefined>;
  remove(id: string): Promise<void>;
}

interface Header {
  createdAt: number;
}

const HEADER_NAME = /^case \d+ \S+$/;

const sourcesName = (id: string) => `${id} sources`;
const eventsName = (id: string) => `${id} events`;

export function createRepository(records: Records): CaseRepository {
  /** For each case, the number of its next record of events. */
  const nextNumbers = new Map<string, number>();
  let lastWrite: Promise<unknown> = Promise.resolve();

  function inTurn(write: () => Promise<void>): Promise<void> {
    const written = lastWrite.then(write);
    lastWrite = written.catch(() => {});
    return written;
  }

  function writeEvents(id: string, events: CaseEvent[]) {
    const number = nextNumbers.get(id) ?? 0;
    nextNumbers.set(id, number + 1);
    // The random end keeps two writers from overwriting each other.
    return records.write(`${numbered(eventsName(id), number)} ${crypto.randomUUID()}`, events);
  }

  async function readEvents(id: string): Promise<CaseEvent[]> {
    const names = await namesUnder(records, [eventsName(id)]);
    const lists: CaseEvent[][] = [];
    for (const name of names) lists.push((await records.read<CaseEvent[]>(name)) ?? []);
    const lastNumber = Number.parseInt(names.at(-1)?.slice(eventsName(id).length) ?? '-1', 10);
    nextNumbers.set(id, lastNumber + 1);
    return lists.flat();
  }

  return {
    list: async () => (await records.names()).filter((name) => HEADER_NAME.test(name)).sort(),

    /** The header goes last, so that a case is only there when it is whole. */
    create({ id, createdAt, sources, events: growing }) {
      const events = [...growing];
      return inTurn(async () => {
        await writeSources(records, sourcesName(id), sources);
        if (events.length) await writeEvents(id, events);
        await records.write(id, { createdAt } satisfies Header);
      });
    },

    append: (id, event) => inTurn(() => writeEvents(id, [event])),

    async load(id, draft) {
      if (isRunId(id)) return migrateRun(records, id, draft);
      const header = await records.read<Header>(id);
      const sources = header && (await readSources(records, sourcesName(id)));
      return sources && { id, ...header, sources, events: await readEvents(id) };
    },

    remove: (id) => inTurn(() => removeUnder(records, [id])),
  };
}
