import { InputError, MAX_FILE_BYTES, MAX_TEXT_BYTES, tooLarge, tooMuchText } from '../text/limits.ts';
import { binaryFormatOf, loadMailInterpreter, mayBeMbox } from './formats.ts';
import { gatherTextOverLimit, mailLeftOut } from './left-over.ts';
import { isMailFile, isWorthSharing } from './mail-files.ts';
import { inMegabytes, MAILBOX_LIMITS, type MailboxLimits } from './mailbox/limits.ts';
import type { ReadElsewhere } from './mailbox/mail-workers.ts';
import {
  createMailbox,
  type Mailbox,
  type MailboxOptions,
  type ReadMail,
  type UnpackedMail,
} from './mailbox/mailbox.ts';
import { bytesIn, type Content, lengthOf, splitMbox } from './mailbox/mbox.ts';
import { emptyPart, type Part, walk } from './part.ts';
import { sizeOf } from './pieces.ts';
import { createJob, type Job, readFile, readMail, readMbox, readPasted, usageOfMail } from './read-file.ts';
import { PEEK_LENGTH, type Progress } from './reader.ts';
import type { Usage } from './usage.ts';

export interface ReadOptions {
  ownDomains?: string[];
  /** By the case's other files. */
  used?: Usage;
  limits?: MailboxLimits;
  progress?: Progress;
  onMail?: MailboxOptions['onMail'];
  /** Abort it with `Cancelled`, and a mailbox is handed back as far as it was read. */
  signal?: AbortSignal;
  /** Without it, a mailbox's mails are all read in this thread. */
  readElsewhere?: ReadElsewhere;
}

/** One at a time, since readers keep state in their modules and a mail may take much memory. */
export function createMailQueue() {
  let last: Promise<unknown> = Promise.resolve();
  return (mail: UnpackedMail, ownDomains: string[], signal?: AbortSignal): Promise<ReadMail> => {
    const reading = last.then(() => {
      signal?.throwIfAborted();
      return readMail(mail, ownDomains);
    });
    last = reading.catch(() => {});
    return reading;
  };
}

/** Only a mailbox may be this large. An mbox is read from the disk a mail at a time, and so has no hash. */
async function readLarge(
  content: Content,
  document: Part,
  job: Job & { mailbox: Mailbox },
  maxBytes: number,
) {
  const name = document.label;
  const mbox = mayBeMbox(name) && (await splitMbox(content));
  if (mbox) return readMbox(mbox, document, job);
  if (!binaryFormatOf(await bytesIn(content, 0, PEEK_LENGTH))?.mayHoldMails) throw tooLarge();
  if (lengthOf(content) > maxBytes) {
    throw new InputError(
      `This is over the limit of 25 MB a file, and of ${inMegabytes(maxBytes)} for an archive of mails. Split it, and open the parts.`,
    );
  }
  await readFile(
    { name, bytes: await bytesIn(content) },
    document,
    { ...job, mustBeMailbox: true },
    'opened',
  );
  if (!job.mailbox.found()) throw tooLarge();
}

/** A file, or pasted text, as a tree of clean parts. A fault of the input is an `InputError`. */
export async function readDocument(
  name: string,
  content: Content | string,
  options: ReadOptions = {},
): Promise<Part> {
  const { ownDomains = [], used = {}, limits = MAILBOX_LIMITS, readElsewhere } = options;
  const { progress = () => {}, signal = new AbortController().signal } = options;
  const readHere = createMailQueue();
  const read = (mail: UnpackedMail, total: number) =>
    readElsewhere && isWorthSharing(total)
      ? readElsewhere({ mail, ownDomains })
      : readHere(mail, ownDomains, signal);
  const mailbox = createMailbox({ limits, used, signal, progress, read, onMail: options.onMail });
  const job = { ...createJob(ownDomains, progress), mailbox };

  const size = typeof content === 'string' ? content.length : lengthOf(content);
  const limit = mailbox.limitAgainst(size);
  if (limit && isMailFile(name) && size <= MAX_FILE_BYTES) return mailLeftOut(name, limit);

  const document = emptyPart(name, 'file');
  if (typeof content === 'string') await readPasted(content, document, job);
  else if (size > MAX_FILE_BYTES) await readLarge(content, document, job, limits.mailBytes);
  else await readFile({ name, bytes: await bytesIn(content) }, document, job, 'opened');
  gatherTextOverLimit(document, job.mailFiles);

  if (document.mail) {
    if (limit) return mailLeftOut(name, limit);
    mailbox.count({ part: document, usage: { mails: 1, mailBytes: size, ...usageOfMail(document, job) } });
  }
  const text = document.mail ? 0 : job.budget.spentText();
  if ((used.text ?? 0) + text > MAX_TEXT_BYTES) throw tooMuchText();
  return { ...document, usage: { ...mailbox.usage, text } };
}

/** A copy of a document that was read before, with its mails' facts worked out for these domains of ours. */
export async function rereadDocument(document: Part, ownDomains: string[]): Promise<Part> {
  const { reinterpretMail } = await loadMailInterpreter();
  const copy = structuredClone(document);
  for (const { part } of walk(copy)) if (part.mail) part.mail = reinterpretMail(part.mail, ownDomains);
  if (copy.mail && copy.usage) copy.usage.kept = sizeOf(copy);
  return copy;
}
