import type { PartKind } from '../text/location.ts';
import type { Passage } from '../text/passage.ts';
import type { Budget, Meter } from './budget.ts';
import type { Part } from './part.ts';
import type { PreviewKeeper } from './preview/keep.ts';

export interface Input {
  name: string;
  /** The media type, if a mail gave one. */
  type?: string;
  bytes: Uint8Array;
  /** Empty for a binary format. */
  text: string;
}

/** A file inside another. */
export interface Member {
  name: string;
  type?: string;
  /**
   * Called only if the budget allows, since unpacking has a cost. That is counted on `meter`, or else on its
   * container's budget. It throws `Damaged` to hand over what is left of it.
   */
  open(meter?: Meter): Uint8Array | Promise<Uint8Array>;
  /** As its archive declares it. */
  size?: number;
  /** Its first `PEEK_LENGTH` bytes, unchecked, where they can be had at little cost. */
  peek?(): Uint8Array | undefined;
  /** It belongs to its container's own content, as a logo or a mailbox's mail does: its hash is no row, unless it has a QR code or is not read. */
  inline?: boolean;
  /** A mail shows it in place. It counts as inline if its bytes are a picture's. */
  mayBeLogo?: boolean;
  /** The name by which a mail's body shows it. */
  contentId?: string;
  /** Shown beside its values, if it opens. */
  note?: string;
}

/** Enough for most mails' headers. */
export const PEEK_LENGTH = 16_384;

/** `share` is how much of a mailbox is read, from 0 to 1. No other file has it. */
export type Progress = (step: string, share?: number) => void;

/** A member's name without its folders. */
export const fileName = (path = '') => path.replace(/^.*\//, '');

/** Where a reader puts what it finds. What it has put there stays, even if it throws later. */
export interface Output {
  part: Part;
  budget: Budget;
  previews: PreviewKeeper;
  ownDomains: string[];
  /** Cleans a text, and adds it as a part. */
  add(text: string | Passage[], label?: string, kind?: PartKind): void;
  /** For a text that may be in any text format. */
  addSource(text: string, label: string, kind?: PartKind): Promise<void>;
  addMembers(members: Member[]): Promise<void>;
  /** For an archive or a mailbox. Unless that is inside a mail, each mail among these gets a budget of its own. */
  addArchived(members: Member[]): Promise<void>;
  /** Adds an empty part, to be filled. */
  section(label: string, kind?: PartKind): Output;
  warn(warning: string): void;
  progress(step: string): void;
}

/** It throws an `InputError` to say why it cannot go on. Any other error counts as damage to the file. */
export type Reader = (input: Input, output: Output) => void | Promise<void>;

/** A reader's code or data could not be fetched, which is no fault of the file. */
export class ReaderMissing extends Error {}

/** This browser cannot run a reader, which is no fault of the file either. */
export class BrowserTooOld extends Error {
  constructor() {
    super('This browser is too old to read this kind of file. Update it, or paste the file’s text.');
  }
}

export const loadReader = <T>(module: Promise<T>) =>
  module.catch((error) => {
    throw error instanceof SyntaxError || error instanceof ReferenceError
      ? new BrowserTooOld()
      : new ReaderMissing();
  });
