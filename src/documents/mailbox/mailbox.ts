// Reads the mails that are in no other mail, each under a budget of its own, and holds them all to the case's limits.

import { unlessAborted } from '../../iroh/retry.ts';
import { MAX_FILE_BYTES } from '../../text/limits.ts';
import { createMeter, type Meter, OverLimit } from '../budget.ts';
import { type Fault, salvage } from '../damage.ts';
import type { Part } from '../part.ts';
import { fitPreviews } from '../preview/keep.ts';
import type { Member, Progress } from '../reader.ts';
import { addUsage, type Usage } from '../usage.ts';
import { inMegabytes, limitAgainst, limitReached, type MailboxLimits } from './limits.ts';

/** A mail that is ready to be read, in a form that can be sent to another worker. */
export interface UnpackedMail extends Pick<Member, 'name' | 'type' | 'inline' | 'note'> {
  bytes: Uint8Array;
  fault?: Fault;
}

export interface ReadMail {
  part: Part;
  usage: Usage;
}

export interface MailboxOptions {
  limits: MailboxLimits;
  /** By the case's other files. */
  used: Usage;
  /** Once it is aborted, the mails that are not read yet fail with its reason. */
  signal: AbortSignal;
  progress: Progress;
  /** Called for each mail that is kept, once its previews are cut to the case's limits. */
  onMail?(mail: Part): void;
  /** `total` is how many mails are to be read, as far as that is known. */
  read(mail: UnpackedMail, total: number): Promise<ReadMail>;
}

export interface Mailbox {
  signal: AbortSignal;
  /** By this file's mails. */
  usage: Usage;
  /** How many mails were found, read or not. */
  found(): number;
  addFound(count: number): void;
  /** The limit, if any, that keeps one more mail of this size from being read. */
  limitAgainst(size: number): string | undefined;
  /** Counts an mbox or an archive of mails that is inside the file, and gives the meter to unpack it with. */
  spendContainer(): Meter;
  /** Settles as soon as the next mail may be started. Mails are done in the order in which they were started. */
  start(member: Member): Promise<{ done: Promise<Part> }>;
  /** Counts a mail that was read without `start`. */
  count(mail: ReadMail): void;
}

/** How many mails may be under way, so that a slow one does not leave the other workers idle. */
const READ_AHEAD = 32;
const MAX_CONTAINERS = 20_000;
const ONE_MAIL = `${inMegabytes(MAX_FILE_BYTES)} a mail`;

const ignore = () => {};

export function createMailbox({ limits, used, signal, progress, read, onMail }: MailboxOptions): Mailbox {
  const usage: Usage = {};
  const inCase = { ...used };
  const room = limits.mails - (used.mails ?? 0);
  const containers = createMeter(MAX_CONTAINERS, '20,000 archives');
  const containerBytes = createMeter(limits.mailBytes, `${inMegabytes(limits.mailBytes)} of mail`);
  const underWay: Promise<unknown>[] = [];
  let found = 0;
  let finished = 0;

  function spend(more: Usage) {
    addUsage(usage, more);
    addUsage(inCase, more);
  }

  const total = () => Math.min(found, room);

  function report() {
    if (finished >= total()) return;
    const [current, all] = [finished + 1, total()].map((count) => count.toLocaleString('en'));
    progress(`mail ${current} of ${all}`, finished / total());
  }

  function checkRoom(size: number) {
    const limit = size > MAX_FILE_BYTES ? ONE_MAIL : limitAgainst(size, inCase, limits);
    if (limit) throw new OverLimit(limit);
  }

  /** An archive can lie about a size, so that is checked before and after. */
  async function unpack(member: Member): Promise<UnpackedMail> {
    signal.throwIfAborted();
    checkRoom(member.size ?? 0);
    const meter = createMeter(MAX_FILE_BYTES, ONE_MAIL);
    const { bytes, damage } = await salvage(member, meter).finally(() => spend({ unpacked: meter.spent() }));
    checkRoom(bytes.length);
    spend({ mails: 1, mailBytes: bytes.length });
    const { name, type, inline, note } = member;
    return { name, type, inline, note, bytes, fault: damage?.fault };
  }

  function count({ part, usage: cost }: ReadMail) {
    const roomForPreviews = {
      bodies: limits.previewBodies - (inCase.previewBodies ?? 0),
      files: limits.previewFiles - (inCase.previewFiles ?? 0),
    };
    const { bodies, files } = fitPreviews(part, roomForPreviews);
    spend({ ...cost, previewBodies: bodies, previewFiles: files });
  }

  /** It is counted after the mail before it, so that no limit depends on which worker was faster. */
  async function readInTurn(mail: UnpackedMail, previous?: Promise<unknown>): Promise<Part> {
    const size = mail.bytes.length;
    try {
      const result = await unlessAborted(read(mail, total()), signal).finally(() => previous);
      const limit = limitReached(inCase, limits);
      if (limit) throw new OverLimit(limit);
      count(result);
      onMail?.(result.part);
      return result.part;
    } catch (error) {
      spend({ mails: -1, mailBytes: -size });
      throw error;
    } finally {
      finished++;
      report();
    }
  }

  return {
    signal,
    usage,
    count,
    found: () => found,
    limitAgainst: (size) => limitAgainst(size, inCase, limits),

    addFound(more) {
      found += more;
      report();
    },

    spendContainer() {
      containers.spend(1);
      return containerBytes;
    },

    async start(member) {
      if (underWay.length >= READ_AHEAD) await underWay.shift();
      const done = readInTurn(await unpack(member), underWay.at(-1));
      underWay.push(done.then(ignore, ignore));
      return { done };
    },
  };
}
