import { ReaderMissing } from '../reader.ts';
import type { ReadMail, UnpackedMail } from './mailbox.ts';

export interface MailRequest {
  mail: UnpackedMail;
  ownDomains: string[];
}

export type MailAnswer = ReadMail | { readerMissing: true };

/** Has a mail read by one of the workers that serve the worker with the file. */
export type ReadElsewhere = (request: MailRequest) => Promise<ReadMail>;

/** The second waits inside the worker, which so has no pause between two mails. */
const MAILS_PER_WORKER = 2;

function ask(worker: MessagePort, { mail, ownDomains }: MailRequest): Promise<MailAnswer> {
  const { port1, port2 } = new MessageChannel();
  // A view would be sent with all of the buffer under it.
  const bytes = mail.bytes.slice();
  worker.postMessage({ mail: { ...mail, bytes }, ownDomains }, [port2, bytes.buffer]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }: MessageEvent<MailAnswer>) => {
      port1.close();
      resolve(data);
    };
  });
}

/** Reads mails side by side. No worker starts before the first mail. */
export function createMailWorkers(count: number, startWorker: () => MessagePort): ReadElsewhere {
  let workers: MessagePort[] | undefined;
  /** A worker is in here once for each mail that it can still take. */
  const free: MessagePort[] = [];
  const waiting: ((worker: MessagePort) => void)[] = [];

  function take(): MessagePort | Promise<MessagePort> {
    if (!workers) {
      workers = Array.from({ length: count }, startWorker);
      for (let round = 0; round < MAILS_PER_WORKER; round++) free.push(...workers);
    }
    return free.shift() ?? new Promise((resolve) => waiting.push(resolve));
  }

  function release(worker: MessagePort) {
    const next = waiting.shift();
    if (next) next(worker);
    else free.push(worker);
  }

  return async (request) => {
    const worker = await take();
    const answer = await ask(worker, request);
    release(worker);
    if ('part' in answer) return answer;
    throw new ReaderMissing();
  };
}
