import { computed, type ReadonlySignal, signal } from '@preact/signals-core';
import type { CoveredCase } from '../cases/coverage.ts';
import type { DraftFiles } from '../cases/draft-files.ts';
import { makingReading } from '../cases/reading.ts';
import { inSlices } from '../text/slices.ts';
import type { ReadDocument } from './deps.ts';
import type { DraftFile } from './draft.ts';
import { createFiles } from './files.ts';

/** Mail that is read with no IROH and no storage. It lives in this page's memory alone. */
export interface MailReader {
  files: ReadonlySignal<DraftFile[]>;
  /** How many of them are still to be read. */
  waiting: ReadonlySignal<number>;
  /** Of the files as they were when reading last ended. Absent while there are none. */
  reading: ReadonlySignal<CoveredCase | undefined>;
  open(contents: (File | string)[]): Promise<void>;
  remove(id: string): Promise<void>;
  /** Keeps what was read. The rest stay in the list, as not read. */
  cancel(): void;
  clear(): Promise<void>;
  /** Works out the facts of the open mails again, if these are other domains. */
  setOwnDomains(ownDomains: string[]): Promise<void>;
}

const NO_STORE: DraftFiles = { save: async () => {}, load: async () => undefined, remove: async () => {} };

const isWaiting = ({ document, problem }: DraftFile) => !document && !problem;

export function createMailReader(readDocument: ReadDocument, firstOwnDomains: string[]): MailReader {
  const files = signal<DraftFile[]>([]);
  const reading = signal<CoveredCase>();
  const draft = { files, savedBy: signal<string>(), signal: new AbortController().signal, save() {} };
  const listFor = (ownDomains: string[]) => createFiles({ readDocument, ownDomains }, draft, NO_STORE);
  let ownDomains = firstOwnDomains;
  let list = listFor(ownDomains);
  const underWay = new Set<Promise<unknown>>();

  let assessments = 0;

  async function assess() {
    const own = ++assessments;
    const latest = files.value.length ? await inSlices(makingReading(files.value, ownDomains)) : undefined;
    if (own === assessments) reading.value = latest;
  }

  /** The rules run when the last change has ended, and not again after each of hundreds of files. */
  async function change(work: Promise<unknown>) {
    underWay.add(work);
    try {
      await work;
    } finally {
      underWay.delete(work);
      if (!underWay.size) await assess();
    }
  }

  return {
    files,
    reading,
    waiting: computed(() => files.value.filter(isWaiting).length),
    open: (contents) => change(list.open(contents)),
    remove: (id) => change(list.remove([id])),
    cancel: () => list.cancel(),
    clear: () => change(list.remove(files.value.map(({ id }) => id))),

    async setOwnDomains(latest) {
      while (underWay.size) await Promise.allSettled(underWay);
      if (latest.join() === ownDomains.join()) return;
      ownDomains = latest;
      list = listFor(ownDomains);
      await change(list.applyOwnDomains());
    },
  };
}
