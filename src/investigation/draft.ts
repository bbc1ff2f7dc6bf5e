import { type Signal, signal } from '@preact/signals-core';
import type { Source } from '../cases/case.ts';
import { asList, asObject, asText, parseJson } from '../iroh/json.ts';

/** More characters than this make a text box sluggish, so such a paste is handled like a file. */
export const LONG_TEXT = 200_000;

/** A form feed on a line of its own. It stands before a pasted mail, which is then read apart from the text before it. */
export const MAIL_SEPARATOR = '\n\f\n';

export const AT_RISK = 'draft at risk';

const PREFIX = 'draft ';

/** Storage of one tab's own, which survives a reload. `set` tells whether it worked; with no value it removes. */
export interface TabStorage {
  get(name: string): string | undefined;
  set(name: string, value?: string): boolean;
  names(): string[];
}

export interface DraftFile extends Source {
  /** What its reader is at. */
  step?: string;
  /** How much of a mailbox is read, from 0 to 1. */
  share?: number;
  /** Storage refused it, so a reload will lose it. */
  isUnsaved?: boolean;
}

export interface DraftOptions {
  tabStorage: TabStorage;
  /** The connection's key. */
  connection: string;
  /** Names one user's stay, from sign-in to sign-out. */
  sessionId: string;
  /** The same after a reload, and another in a duplicated tab. */
  tabId: string;
}

/** What one tab has typed and opened, and which case it shows. */
export interface Draft {
  text: Signal<string>;
  files: Signal<DraftFile[]>;
  caseId: Signal<string | undefined>;
  tabId: string;
  /** The tab that stored the files and the case. A duplicated tab inherits their ids, and must make copies. */
  savedBy: Signal<string | undefined>;
  /** The text is more than this tab may store. */
  atRisk: Signal<boolean>;
  /** Aborted once the user has left. */
  signal: AbortSignal;
  setText(text: string): void;
  save(): void;
  close(): void;
}

const readRecord = (tabStorage: TabStorage, name: string) => asObject(parseJson(tabStorage.get(name) ?? ''));

/** What a user has typed on the Setup page is stored under this and their connection, and goes with their draft. */
export const SETUP_PREFIX = 'setup ';

export function eraseDraft(tabStorage: TabStorage, connection: string) {
  tabStorage.set(PREFIX + connection);
  tabStorage.set(SETUP_PREFIX + connection);
}

/** This tab's drafts, on whichever connection. */
export const draftsIn = (tabStorage: TabStorage) =>
  tabStorage
    .names()
    .filter((name) => name.startsWith(PREFIX))
    .map((name) => ({
      connection: name.slice(PREFIX.length),
      sessionId: readRecord(tabStorage, name).owner,
    }));

export function createDraft({ tabStorage, connection, sessionId, tabId }: DraftOptions): Draft {
  const record = readRecord(tabStorage, PREFIX + connection);
  const stored = record.owner === sessionId ? record : {};
  const text = signal(asText(stored.text) ?? '');
  const files = signal(asList(stored.files) as DraftFile[]);
  const caseId = signal(asText(stored.run));
  const savedBy = signal(files.peek().length || caseId.peek() ? asText(stored.tab) : tabId);
  const atRisk = signal(false);
  const closed = new AbortController();

  function save() {
    if (closed.signal.aborted) return;
    // These field names are the stored format.
    const draft = {
      version: 1,
      owner: sessionId,
      text: text.peek(),
      files: files.peek().map(({ id, name, size, problem }) => ({ id, name, size, problem })),
      run: caseId.peek(),
      tab: savedBy.peek(),
    };
    atRisk.value = !tabStorage.set(PREFIX + connection, JSON.stringify(draft));
    tabStorage.set(AT_RISK, atRisk.peek() ? 'yes' : '');
  }

  // This also overwrites a previous user's draft.
  save();

  return {
    text,
    files,
    caseId,
    tabId,
    savedBy,
    atRisk,
    save,
    signal: closed.signal,
    close: () => closed.abort(),
    setText(value) {
      text.value = value;
      save();
    },
  };
}
