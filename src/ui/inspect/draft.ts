import { signal } from '@preact/signals';
import type { Session } from '../../auth/session.ts';
import { type Connection, connectionKey } from '../../iroh/connection.ts';
import { asList, asObject, asText, parseJson } from '../../iroh/json.ts';
import { byteLength, MAX_TEXT_BYTES, tooMuchText } from '../../observables/limits.ts';
import { refang } from '../../observables/refang.ts';
import { needsReader } from '../../observables/sniff.ts';
import { notice } from '../shared/notice.ts';
import { tabStorage } from '../shared/web-storage.ts';
import { loadExtras } from './load-extras.ts';

/** More characters than this make a text box sluggish, so such a paste is handled like a file. */
export const LONG_TEXT = 200_000;

export interface Attachment {
  id: string;
  name: string;
  size: number;
  /** Clean text, once it is read. */
  text?: string;
  textBytes?: number;
  warnings?: string[];
  problem?: string;
}

const draftKey = (connection: Connection) => `draft ${connectionKey(connection)}`;

export const eraseDraft = (connection: Connection) => tabStorage.set(draftKey(connection));

/** What the user has typed and opened. Text is saved with every keystroke, per tab; files go among the session's notes. */
export function createDraft(session: Session, owner: string) {
  const key = draftKey(session.connection);
  const record = asObject(parseJson(tabStorage.get(key) ?? ''));
  const stored = record.owner === owner ? record : {};
  const text = signal(asText(stored.text) ?? '');
  const files = signal(asList(stored.files) as Attachment[]);
  const reading = signal(0);
  /** The text is more than this tab may store. */
  const atRisk = signal(false);
  const closed = new AbortController();

  function save() {
    if (closed.signal.aborted) return;
    const listed = files.peek().flatMap(({ id, name, size, problem }) => (problem ? [] : { id, name, size }));
    atRisk.value = !tabStorage.set(
      key,
      JSON.stringify({ version: 1, owner, text: text.peek(), files: listed }),
    );
    tabStorage.set('draft at risk', atRisk.peek() ? 'yes' : '');
  }

  const shelf = { files, save, notes: session.notes(owner), signal: closed.signal };

  async function withAttachments(work: (module: Awaited<ReturnType<typeof loadExtras>>) => Promise<void>) {
    reading.value++;
    try {
      await work(await loadExtras());
    } catch (error) {
      if (!closed.signal.aborted) notice.value = error;
    }
    reading.value--;
  }

  // This also overwrites a previous user's draft.
  save();
  if (files.peek().length) withAttachments(({ restore }) => restore(shelf));

  return {
    text,
    files,
    reading,
    atRisk,
    setText(value: string) {
      text.value = value;
      save();
    },
    open: (sources: (File | string)[]) => withAttachments(({ attach }) => attach(shelf, sources)),
    remove: (unwanted: Attachment[]) => withAttachments(({ detach }) => detach(shelf, unwanted)),

    /** Exactly what IROH will get. */
    async prepare(): Promise<string> {
      const typed = text.value;
      if (typed.length > MAX_TEXT_BYTES) throw tooMuchText();
      const clean =
        typed.length > LONG_TEXT || needsReader(typed)
          ? (await (await loadExtras()).read('', typed, closed.signal)).text
          : refang(typed).trim();
      const whole = [clean, ...files.value.map((file) => file.text)].filter(Boolean).join('\n\n');
      if (byteLength(whole) > MAX_TEXT_BYTES) throw tooMuchText();
      return whole;
    },

    close: () => closed.abort(),
  };
}

export type Draft = ReturnType<typeof createDraft>;
