import { byteLength, InputError, MAX_FILE_BYTES, MAX_TEXT_BYTES, tooMuchText } from '../text/limits.ts';

export const MAX_MEMBERS = 1000;
const MAX_LEVELS = 5;
export const MAX_PIXELS = 40_000_000;
/** An Office file's XML is streamed and never held, so this limit is set by time rather than memory. */
const MAX_XML_BYTES = 60_000_000;
/** Tiny elements and tiny parts cost far more time than their bytes say. */
const MAX_XML_ELEMENTS = 4_000_000;
const MAX_XML_PARTS = 5000;
/** A listed entry takes kilobytes, and an archive can have half a million. */
const MAX_ZIP_ENTRIES = 20_000;
/** Cleaning shortens a text, but hardly by a third. */
const MOST_SHRINKAGE = 1.5;
/** Millions of one-letter strings take many times the memory of their text. */
const PIECES_A_JOIN = 4096;

/** The limit that keeps a member from being opened. Its message follows "over the limit of". */
export class OverLimit extends InputError {}

/** Counts bytes, or things, against one limit. */
export interface Meter {
  /** For a size that an archive declares: refusing it costs nothing, and leaves room for other members. */
  check(amount: number): void;
  spend(amount: number): void;
  spent(): number;
}

export function createMeter(most: number, limit: string): Meter {
  let spent = 0;
  return {
    spent: () => spent,
    check(amount) {
      if (spent + amount > most) throw new OverLimit(limit);
    },
    spend(amount) {
      spent += amount;
      if (spent > most) throw new OverLimit(limit);
    },
  };
}

export function checkLevel(level: number) {
  if (level > MAX_LEVELS) throw new OverLimit('5 levels of files in files');
}

/** What one opened file, or one mail of a mailbox, may cost with all that is inside it. */
export function createBudget() {
  let members = 0;
  let zipEntries = 0;
  let text = 0;

  return {
    unpacked: createMeter(MAX_FILE_BYTES, '25 MB unpacked'),
    /** A tar's members are counted apart, since unpacking the tar itself may have counted them already. */
    inTar: createMeter(MAX_FILE_BYTES, '25 MB unpacked'),
    xml: createMeter(MAX_XML_BYTES, '60 MB of XML in Office files'),
    xmlElements: createMeter(MAX_XML_ELEMENTS, '4 million XML elements'),
    xmlParts: createMeter(MAX_XML_PARTS, '5,000 parts of Office files'),
    /** False if there is no room for it. */
    countZipEntry: () => ++zipEntries <= MAX_ZIP_ENTRIES,
    spendMember(level: number) {
      checkLevel(level);
      if (++members > MAX_MEMBERS) throw new OverLimit('1,000 members');
    },
    /** Before cleaning, to refuse quickly. */
    checkText(length: number) {
      if (text + length / MOST_SHRINKAGE > MAX_TEXT_BYTES) throw tooMuchText();
    },
    spendText(clean: string) {
      // Parts are sent with a line end between them.
      const total = text + byteLength(clean) + (text ? 1 : 0);
      if (total > MAX_TEXT_BYTES) throw tooMuchText();
      text = total;
    },
    spentText: () => text,
  };
}

export type Budget = ReturnType<typeof createBudget>;

/** Collects text, and stops at the limit: a small file can repeat one long string a million times. */
export function createTextBuilder() {
  const pieces: string[] = [];
  let joined = '';
  let length = 0;
  return {
    add(text: string) {
      length += text.length;
      if (length > MAX_TEXT_BYTES) throw tooMuchText();
      pieces.push(text);
      if (pieces.length === PIECES_A_JOIN) joined += pieces.splice(0).join('');
    },
    toString: () => joined + pieces.join(''),
  };
}
