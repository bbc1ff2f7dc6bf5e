import { signal } from '@preact/signals-core';
import type { Part } from '../documents/part.ts';
import { asList, asObject, asText, parseJson } from '../iroh/json.ts';
import type { Surroundings, TabStorage } from './deps.ts';

/** More characters than this make a text box sluggish, so such a paste is handled like a file. */
export const LONG_TEXT = 200_000;

export const AT_RISK = 'draft at risk';

const PREFIX = 'draft ';

/** A file, or a long paste. */
export interface Source {
  /** The name of the note that holds its document. */
  id: string;
  name: string;
  size: number;
  /** What its reader is at. */
  step?: string;
  document?: Part;
  textBytes?: number;
  problem?: string;
}

const readRecord = (tabStorage: TabStorage, name: string) => asObject(parseJson(tabStorage.get(name) ?? ''));

export const eraseDraft = (tabStorage: TabStorage, connection: string) => tabStorage.set(PREFIX + connection);

/** This tab's drafts, on whichever connection. */
export const draftsIn = (tabStorage: TabStorage) =>
  tabStorage
    .names()
    .filter((name) => name.startsWith(PREFIX))
    .map((name) => ({ connection: name.slice(PREFIX.length), owner: readRecord(tabStorage, name).owner }));

/** What one tab has typed, and the names of its sealed notes: those of its files and of its results. */
export function createDraft({ tabStorage, connection, owner, tabId }: Surroundings) {
  const record = readRecord(tabStorage, PREFIX + connection);
  const stored = record.owner === owner ? record : {};
  const text = signal(asText(stored.text) ?? '');
  const sources = signal(asList(stored.files) as Source[]);
  const runId = signal(asText(stored.run));
  /** The text is more than this tab may store. */
  const atRisk = signal(false);
  /** The tab whose notes these are. A duplicated tab inherits the names, and must make copies. */
  const notesOf = signal(sources.peek().length || runId.peek() ? asText(stored.tab) : tabId);
  const closed = new AbortController();

  function save() {
    if (closed.signal.aborted) return;
    const files = sources
      .peek()
      .flatMap(({ id, name, size, problem }) => (problem ? [] : { id, name, size }));
    const draft = { version: 1, owner, text: text.peek(), files, run: runId.peek(), tab: notesOf.peek() };
    atRisk.value = !tabStorage.set(PREFIX + connection, JSON.stringify(draft));
    tabStorage.set(AT_RISK, atRisk.peek() ? 'yes' : '');
  }

  // This also overwrites a previous user's draft.
  save();

  return {
    text,
    sources,
    runId,
    notesOf,
    atRisk,
    save,
    signal: closed.signal,
    close: () => closed.abort(),
    setText(value: string) {
      text.value = value;
      save();
    },
  };
}

export type Draft = ReturnType<typeof createDraft>;
