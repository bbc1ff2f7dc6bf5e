// A record's name is its kind, the id of its case, and what tells it from the others of that kind.

import { type Case, type CaseEvent, timeIn } from './case.ts';
import { numbered, type Records, removeUnder } from './records.ts';
import { outlineName, readSources, writePreviews, writeSources } from './source-records.ts';

/** What the list of cases reads in place of the case itself. Each is derived from the case, and replaced as that grows. */
export type Digest = 'entry' | 'values';

/** One tab's hold on a stored case. Other tabs may add to the same case. */
export interface CaseLog {
  /** Settles when the sources and the first events are stored. If that fails, so does every write. */
  saved: Promise<void>;
  /** Writes are made in the order of the calls. */
  append(event: CaseEvent): Promise<void>;
  /** The events that other tabs have added since. Nothing if the case was deleted. */
  readNew(): Promise<CaseEvent[] | undefined>;
  writeDigest(kind: Digest, value: unknown): Promise<void>;
}

export interface StoredCase {
  record: Case;
  log: CaseLog;
}

/** `previewsSaved` settles last, since a case is of use without them. */
export interface NewCase extends StoredCase {
  previewsSaved: Promise<void>;
}

const KINDS = ['entry', 'sources', 'events', 'values'];

const sourcesName = (id: string) => `sources ${id}`;

export const removeCase = (records: Records, id: string) =>
  removeUnder(
    records,
    KINDS.map((kind) => `${kind} ${id}`),
  );

/** The entries go first and the sources next, so that no case is listed, or opens, in part. */
export async function removeAllCases(records: Records) {
  for (const kind of KINDS) await records.remove(await records.names(`${kind} `));
}

function openLog(
  records: Records,
  id: string,
  sourcesSaved: Promise<void>,
  first: CaseEvent[] = [],
): CaseLog {
  const eventsName = `events ${id}`;
  /** The records of events that this tab has written or read. */
  const known = new Set<string>();
  /** Each key that is pressed brings a note anew. Only the latest is written, and it replaces this tab's last. */
  const notes = new Map<string, { latest?: CaseEvent; storedAs?: string }>();
  let nextNumber = 0;

  async function writeEvents(events: CaseEvent[], kind: string) {
    // The kind and the time let recent replies be found. The random end keeps two tabs' records apart.
    const name = `${numbered(eventsName, nextNumber++)} ${kind} ${Date.now()} ${crypto.randomUUID()}`;
    known.add(name);
    await records.write(name, events);
    return name;
  }

  const saved = sourcesSaved.then(async () => {
    if (first.length) await writeEvents(first, 'first');
  });
  let lastStep: Promise<unknown> = saved;

  function inTurn<Result>(step: () => Promise<Result>): Promise<Result> {
    const done = lastStep.then(() => saved).then(step);
    lastStep = done.catch(() => {});
    return done;
  }

  return {
    saved,

    append(event) {
      if (event.kind !== 'noted') return inTurn(async () => void (await writeEvents([event], event.kind)));
      const note = notes.get(String(event.mailIds)) ?? {};
      notes.set(String(event.mailIds), Object.assign(note, { latest: event }));
      return inTurn(async () => {
        if (note.latest !== event) return;
        const earlier = note.storedAs;
        note.storedAs = await writeEvents([event], event.kind);
        if (earlier) await records.remove([earlier]);
      });
    },

    readNew: () =>
      inTurn(async () => {
        if (!(await records.names(outlineName(sourcesName(id)))).length) {
          // This tab may have written since the deletion.
          await removeCase(records, id);
          return undefined;
        }
        const names = (await records.names(eventsName)).filter((name) => !known.has(name));
        const lists = await records.readMany<CaseEvent[]>(names);
        for (const name of names) {
          known.add(name);
          nextNumber = Math.max(nextNumber, Number.parseInt(name.slice(eventsName.length), 10) + 1);
        }
        return lists.flatMap((events) => events ?? []);
      }),

    // A new name tells a reader that its copy is old.
    async writeDigest(kind, value) {
      const earlier = await records.names(`${kind} ${id}`);
      await records.write(`${kind} ${id} ${Date.now()} ${crypto.randomUUID()}`, value);
      await records.remove(earlier);
    },
  };
}

export function createCase(records: Records, record: Case): NewCase {
  const { id, sources, events } = record;
  const log = openLog(records, id, writeSources(records, sourcesName(id), sources), [...events]);
  // Half a case would take up room, and never be listed.
  log.saved.catch(() => removeCase(records, id)).catch(() => {});
  return {
    record,
    log,
    previewsSaved: log.saved.then(() => writePreviews(records, sourcesName(id), sources)),
  };
}

/** Nothing unless all its sources are there. An event that is missing only leaves its values unchecked. */
export async function loadCase(records: Records, id: string): Promise<StoredCase | undefined> {
  const sources = await readSources(records, sourcesName(id));
  const log = openLog(records, id, Promise.resolve());
  const events = sources && (await log.readNew());
  return events && { record: { id, createdAt: timeIn(id), sources, events }, log };
}
