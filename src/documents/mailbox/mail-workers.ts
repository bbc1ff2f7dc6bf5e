import { ReaderMissing } from '../reader.ts';
import type { ReadMail, UnpackedMail } from './mailbox.ts';

export interface MailRequest {
  mail: UnpackedMail;
  ownDomains: string[];
}

export type MailAnswer = ReadMail | { readerMissing: true };

/** Workers that read a mailbox's mails side by side, for the worker that has the file. */
export interface MailWorkers {
  read(request: MailRequest): Promise<ReadMail>;
  end(): void;
}

/** The second waits inside the worker, which so has no pause between two mails. */
const MAILS_PER_WORKER = 2;

/** No worker starts before the first mail. */
export function createMailWorkers(count: number, startWorker: () => Worker): MailWorkers {
  const workers: Worker[] = [];
  /** A worker is in here once for each mail that it can still take. */
  const free: Worker[] = [];
  const waiting: ((worker: Worker) => void)[] = [];
  const rejections = new Set<(error: Error) => void>();
  let hasFailed = false;

  function fail(event: Event) {
    // It would otherwise count as an error of this worker too.
    event.preventDefault();
    hasFailed = true;
    for (const reject of rejections) reject(new ReaderMissing());
  }

  function take(): Worker | Promise<Worker> {
    if (!workers.length) {
      while (workers.length < count) workers.push(Object.assign(startWorker(), { onerror: fail }));
      for (let round = 0; round < MAILS_PER_WORKER; round++) free.push(...workers);
    }
    return free.shift() ?? new Promise((resolve) => waiting.push(resolve));
  }

  function release(worker: Worker) {
    const next = waiting.shift();
    if (next) next(worker);
    else free.push(worker);
  }

  function ask(worker: Worker, { mail, ownDomains }: MailRequest): Promise<MailAnswer> {
    const { port1, port2 } = new MessageChannel();
    return new Promise<MailAnswer>((resolve, reject) => {
      if (hasFailed) throw new ReaderMissing();
      rejections.add(reject);
      port1.onmessage = ({ data }: MessageEvent<MailAnswer>) => {
        rejections.delete(reject);
        resolve(data);
      };
      // A view would be sent with all of the buffer under it.
      const bytes = mail.bytes.slice();
      worker.postMessage({ mail: { ...mail, bytes }, ownDomains }, [port2, bytes.buffer]);
    }).finally(() => port1.close());
  }

  return {
    async read(request) {
      const worker = await take();
      const answer = await ask(worker, request).finally(() => release(worker));
      if ('part' in answer) return answer;
      throw new ReaderMissing();
    },

    end() {
      for (const worker of workers) worker.terminate();
    },
  };
}
