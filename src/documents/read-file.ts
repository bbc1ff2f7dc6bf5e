import { unlessAborted } from '../iroh/retry.ts';
import { cleanText } from '../text/clean.ts';
import { InputError, tooLarge } from '../text/limits.ts';
import { revealed } from '../text/reveal.ts';
import { type Budget, checkLevel, createBudget, OverLimit } from './budget.ts';
import { Damaged, distrust, distrustEnd, type Salvaged, salvage, splitLastWord } from './damage.ts';
import { contradictionIn } from './disguised-type.ts';
import { binaryFormatOf, type Format, mayBeMbox, RTF, textFormatOf } from './formats.ts';
import { isObstacle, nameLeftOut, type Obstacle, TOO_MUCH_TEXT } from './left-over.ts';
import { isMailFile } from './mail-files.ts';
import type { Mailbox, ReadMail, UnpackedMail } from './mailbox/mailbox.ts';
import { type Mbox, splitMbox } from './mailbox/mbox.ts';
import { kindsOf, type MemberKind } from './mailbox/member-kinds.ts';
import { emptyPart, type Part, remarkOnAll } from './part.ts';
import { sizeOf } from './pieces.ts';
import { createPreviewKeeper, type KeepFile, type PreviewKeeper } from './preview/keep.ts';
import { BrowserTooOld, type Input, type Member, type Output, ReaderMissing } from './reader.ts';
import { isRtf } from './sniff.ts';
import { decodeText } from './text-files/decode.ts';
import type { Usage } from './usage.ts';

/** What all the parts of one opened file, or of one mail in a mailbox, share, and how deep in it a reader is. */
export interface Job {
  budget: Budget;
  previews: PreviewKeeper;
  /** Of the nearest mail around the reader. Absent outside a mail. */
  keepFile?: KeepFile;
  /** Absent inside anything but archives and mailboxes. */
  mailbox?: Mailbox;
  /** The opened file is too large to be read, unless it is a mailbox. */
  mustBeMailbox?: boolean;
  level: number;
  /** The members that are known to be mails, even if they are not read. */
  mailFiles: Set<Part>;
  ownDomains: string[];
  progress(step: string): void;
}

export const createJob = (ownDomains: string[], progress: Job['progress'] = () => {}): Job => ({
  budget: createBudget(),
  previews: createPreviewKeeper(),
  level: 0,
  mailFiles: new Set(),
  ownDomains,
  progress,
});

/** The user opened it, or it is inside such a file: on its own, or as part of that file's content. */
type Role = 'opened' | 'member' | 'inline';

const EMPTY = 'This is empty: there is no text in it. Check that it was saved whole.';

/** A missing reader is no fault of one part, so that ends the whole reading. */
function explain(error: unknown): string {
  if (error instanceof ReaderMissing) throw error;
  if (error instanceof OverLimit) {
    return `Not all of it was read: it is over the limit of ${error.message}. Split it, and open the parts.`;
  }
  if (error instanceof InputError || error instanceof BrowserTooOld) return error.message;
  return 'The file is damaged or incomplete. Save or download it again.';
}

async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>);
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

async function readUnpacked(member: Omit<Member, 'open'>, { bytes, damage }: Salvaged, part: Part, job: Job) {
  const { name, type, inline, mayBeLogo, note } = member;
  const format = binaryFormatOf(bytes)?.is;
  const isInline = inline || (mayBeLogo && format === 'a picture');
  if (damage) part.warnings.push(damage.message);
  const isCutOff = damage?.fault === 'cut off';
  await readFile({ name, type, bytes, isCutOff }, part, job, isInline ? 'inline' : 'member');
  // A data: picture is kept with the body, and a document's own pictures are not shown.
  if (job.keepFile && !inline) part.preview = job.keepFile(bytes, format, member.contentId);
  if (isCutOff) part.file = undefined;
  else if (damage) distrust(part, damage.fault);
  if (note) remarkOnAll(part, { note });
}

async function readMember(member: Member, part: Part, job: Job) {
  job.budget.spendMember(job.level);
  job.progress(revealed(member.name));
  await readUnpacked(member, await salvage(member), part, job);
}

/** What a mail has cost that had the job's budget to itself. */
export const usageOfMail = (mail: Part, { budget }: Job): Usage => ({
  mailText: budget.spentText(),
  unpacked: budget.unpacked.spent() + budget.xml.spent(),
  kept: sizeOf(mail),
});

/** One mail of a mailbox, under a budget of its own. It throws only if a reader is missing. */
export async function readMail(
  { bytes, fault, ...member }: UnpackedMail,
  ownDomains: string[],
): Promise<ReadMail> {
  const part = emptyPart(member.name, 'file');
  const job = createJob(ownDomains);
  try {
    await readUnpacked(member, { bytes, damage: fault && new Damaged(fault) }, part, job);
  } catch (error) {
    part.warnings.push(explain(error));
  }
  return { part, usage: usageOfMail(part, job) };
}

/** A cancel does not wait for it, unless it has turned out to hold mails, which it then hands back. */
async function readBesideMails(member: Member, part: Part, job: Job, mailbox: Mailbox) {
  const foundBefore = mailbox.found();
  const reading = readMember(member, part, job);
  try {
    await unlessAborted(reading, mailbox.signal);
  } catch (error) {
    if (mailbox.found() === foundBefore) throw error;
    await reading;
  }
}

/** A mail is still being read when this settles, and is then handed back as `done`. */
async function startMember(
  member: Member,
  kind: MemberKind | undefined,
  part: Part,
  job: Job,
): Promise<{ done: Promise<Part> } | undefined> {
  const { mailbox } = job;
  if (!mailbox) {
    await readMember(member, part, job);
    return undefined;
  }
  mailbox.signal.throwIfAborted();
  if (kind === 'mail') return mailbox.start(member);
  if (kind === 'other') {
    await readBesideMails(member, part, job, mailbox);
    return undefined;
  }
  checkLevel(job.level);
  const unpacked = await salvage(member, mailbox.spendContainer());
  const { bytes, damage } = unpacked;
  if (kind === 'mbox' && !(await splitMbox(bytes))) {
    job.mailFiles.add(part);
    return mailbox.start({ ...member, open: () => (damage ? Promise.reject(damage) : bytes) });
  }
  // It was counted as one mail until now.
  if (kind === 'mbox') mailbox.addFound(-1);
  await readUnpacked(member, unpacked, part, job);
  return undefined;
}

/** One member that fails stops no other. `unlisted` mails follow them, too many to be read. */
async function readMembers(members: Member[], parent: Part, job: Job, unlisted = 0) {
  const kinds = job.mailbox ? kindsOf(members) : [];
  if (job.mustBeMailbox && job.level === 1 && kinds.every((kind) => kind === 'other')) throw tooLarge();
  job.mailbox?.addFound(kinds.filter((kind) => kind === 'mail' || kind === 'mbox').length);

  const readings: { part: Part; done?: Promise<Part> }[] = [];
  const left = new Map<Part, Obstacle>();
  function fail(part: Part, error: unknown) {
    if (isObstacle(error)) left.set(part, error);
    else part.warnings.push(explain(error));
    return undefined;
  }

  for (const [index, member] of members.entries()) {
    // A damaged .msg can give a name that is no string.
    const name = String(member.name);
    const part = emptyPart(name, 'file');
    if (kinds[index] === 'mail' || isMailFile(name, member.type)) job.mailFiles.add(part);
    const started = await startMember({ ...member, name }, kinds[index], part, job).catch((error) =>
      fail(part, error),
    );
    readings.push({ part, done: started?.done });
  }
  const leftInOrder = new Map<Part, Obstacle>();
  for (const { part, done } of readings) {
    Object.assign(part, await done?.catch((error) => fail(part, error)));
    const obstacle = left.get(part);
    if (obstacle) leftInOrder.set(part, obstacle);
    else parent.children.push(part);
  }
  nameLeftOut(parent, leftInOrder, job.mailFiles, unlisted);
}

export const readMbox = ({ mails, unlisted }: Mbox, part: Part, job: Job) =>
  readMembers(mails, part, { ...job, level: job.level + 1 }, unlisted);

function outputTo(part: Part, job: Job): Output {
  const output: Output = {
    part,
    budget: job.budget,
    previews: job.previews,
    ownDomains: job.ownDomains,
    progress: job.progress,
    warn: (warning) => part.warnings.push(warning),
    add(source, label = '', kind) {
      const pieces = typeof source === 'string' ? [source] : source.map(({ text }) => text);
      job.budget.checkText(pieces.reduce((length, piece) => length + piece.length, 0));
      const { text, marks } = cleanText(source);
      if (!text) return;
      job.budget.spendText(text);
      part.children.push({ ...emptyPart(label, kind), text, marks });
    },
    addSource: (text, label, kind) =>
      readText({ name: '', bytes: new Uint8Array(), text }, output.section(label, kind), false),
    addMembers(members) {
      const keepFile = part.mail ? job.previews.forFilesOfMail() : job.keepFile;
      return readMembers(members, part, { ...job, level: job.level + 1, keepFile, mailbox: undefined });
    },
    addArchived: (members) => readMembers(members, part, { ...job, level: job.level + 1 }),
    section(label, kind) {
      const child = emptyPart(label, kind);
      part.children.push(child);
      return outputTo(child, job);
    },
  };
  return output;
}

async function readAs(format: Format, input: Input, output: Output) {
  const read = await format.load();
  await read(input, output);
}

/** The mail reader hands back what stands around its mails, which is then not searched for mails again. */
async function readText(input: Input, output: Output, mayBeMail = true) {
  const format = textFormatOf(input, mayBeMail);
  if (format) await readAs(format, input, output);
  else output.add(input.text);
}

/** The last word is set apart before a reader sees it, since readers decode and reorder. */
async function readCutOffText(input: Input, output: Output) {
  if (textFormatOf(input)?.whenCutOff === 'lines may be wrapped') {
    return readText(input, output).finally(() => distrustEnd(output.part));
  }
  const { whole, torn } = splitLastWord(input.text);
  await readText({ ...input, text: whole }, output);
  output.add([torn]);
}

const hasContent = (part: Part): boolean =>
  !!part.text ||
  !!part.file?.isProgram ||
  part.warnings.length > 0 ||
  part.children.some((child) => child.file?.listed || hasContent(child));

/** What a file begins with counts for more than its name. It throws only if the user would be left with nothing. */
export async function readFile(
  { isCutOff, ...file }: Omit<Input, 'text'> & { isCutOff?: boolean },
  part: Part,
  job: Job,
  role: Role,
) {
  const { name, bytes } = file;
  const format = binaryFormatOf(bytes);
  const mbox = job.mailbox && !format && mayBeMbox(name) ? await splitMbox(bytes) : undefined;
  const text = format || mbox ? undefined : decodeText(bytes);
  const isPlainText = !!mbox || !!text?.trim();
  const listed = role === 'member' || (role === 'opened' && !isPlainText);
  const contradiction = contradictionIn(file, format?.is, text);
  const facts = { name, size: bytes.length, sha256: await sha256(bytes), listed, contradiction };
  part.file = facts;
  const output = outputTo(part, job);
  try {
    if (format) await readAs(format, { ...file, text: '' }, output);
    else if (mbox) await readMbox(mbox, part, job);
    else if (text === undefined) throw new InputError('This is a binary file, with no text to read.');
    else if (isCutOff) await readCutOffText({ ...file, text }, output);
    else await readText({ ...file, text }, output);
    if (role !== 'inline' && !hasContent(part)) throw new InputError(EMPTY);
  } catch (error) {
    const warning = explain(error);
    const givesNothing = !listed && !hasContent(part);
    if (role === 'opened' && (givesNothing || error instanceof BrowserTooOld)) throw new InputError(warning);
    part.warnings.push(warning);
    // What was not read may be more than it seems, so its hash is worth asking about.
    if (role === 'inline' && warning !== TOO_MUCH_TEXT) facts.listed = true;
  }
  if (isCutOff && mbox) distrustEnd(part);
  if (isCutOff && format && format.whenCutOff !== 'reader knows') distrust(part, 'cut off');
}

export async function readPasted(text: string, document: Part, job: Job) {
  const input = { name: '', bytes: new TextEncoder().encode(text), text };
  const output = outputTo(document, job);
  try {
    if (isRtf(text)) await readAs(RTF, input, output);
    else await readText(input, output);
  } catch (error) {
    if (!hasContent(document)) throw new InputError(explain(error));
    document.warnings.push(explain(error));
  }
}
