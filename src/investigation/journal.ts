import { signal } from '@preact/signals-core';
import type { Notes } from '../auth/notes.ts';
import type { RunInput } from '../cases/input.ts';
import type { ModuleProblem, ModuleVerdict } from '../iroh/enrich.ts';
import type { Observable } from '../iroh/inspect.ts';
import type { Observed } from '../observables/sightings/observed.ts';
import { inSlices, numbered } from './note-names.ts';

/** One reply of IROH's. */
export type Entry =
  | { kind: 'inspected'; start: number; end: number; observables: Observable[] }
  | {
      kind: 'verdicts';
      asked: Observable[];
      verdicts: ModuleVerdict[];
      problems: ModuleProblem[];
      checkedAt: number;
    }
  | { kind: 'observed'; observed: Observed };

export type Page =
  Entry | { kind: 'input'; input: RunInput; length: number } | { kind: 'text'; text: string };

/** A reply is shown once it is stored, so that a reload right after keeps it; but slow storage may not hold it up. */
const MAX_WAIT = 500;

/** A run is kept as its input and IROH's replies, a sealed note each. None is ever rewritten, so saving costs what is new. */
export function createJournal(notes: Notes, id: string, firstNumber = 0) {
  const failed = signal(false);
  let number = firstNumber;
  let written = Promise.resolve();
  let discarded = false;

  function write(page: Page) {
    const name = numbered(id, number++);
    written = written
      .then(async () => {
        if (!discarded) await notes.write(name, page);
        if (discarded) await notes.remove([name]);
      })
      .catch(() => {
        failed.value = true;
      });
  }

  function begin(input: RunInput) {
    const { text } = input.corpus;
    write({ kind: 'input', input: { ...input, corpus: { ...input.corpus, text: '' } }, length: text.length });
    for (const slice of inSlices(text)) write({ kind: 'text', text: slice });
  }

  const caughtUp = () => Promise.race([written, new Promise((resolve) => setTimeout(resolve, MAX_WAIT))]);

  return {
    id,
    /** Storage refused something, so a reload will lose it. */
    failed,
    begin,
    caughtUp,
    add: write,
    written: () => written,
    discard() {
      discarded = true;
    },
  };
}

export type Journal = ReturnType<typeof createJournal>;
