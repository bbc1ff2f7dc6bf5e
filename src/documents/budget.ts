import {
  byteLength,
  InputError,
  MAX_FILE_BYTES,
  MAX_TEXT_BYTES,
  tooMuchText,
} from '../observables/limits.ts';

export const MAX_MEMBERS = 1000;
export const MAX_LEVELS = 5;
export const MAX_PIXELS = 40_000_000;

/** The limit that keeps a member from being opened. Its message follows "over the limit of". */
export class OverLimit extends InputError {}

/** What one opened file may cost, with all that is inside it. */
export function createBudget() {
  let unpacked = 0;
  let members = 0;
  let text = 0;
  const tooLarge = () => new OverLimit('25 MB unpacked');

  return {
    /** For a size that an archive declares: refusing it costs nothing, and leaves room for other members. */
    checkUnpacked(bytes: number) {
      if (unpacked + bytes > MAX_FILE_BYTES) throw tooLarge();
    },
    spendUnpacked(bytes: number) {
      unpacked += bytes;
      if (unpacked > MAX_FILE_BYTES) throw tooLarge();
    },
    spendMember(level: number) {
      if (level > MAX_LEVELS) throw new OverLimit('5 levels of files in files');
      if (++members > MAX_MEMBERS) throw new OverLimit('1,000 members');
    },
    /** Before cleaning, to refuse quickly. Cleaning shortens a text, but hardly by a third. */
    checkText(length: number) {
      if (text + length / 1.5 > MAX_TEXT_BYTES) throw tooMuchText();
    },
    spendText(clean: string) {
      // Parts are sent with a line end between them.
      const total = text + byteLength(clean) + (text ? 1 : 0);
      if (total > MAX_TEXT_BYTES) throw tooMuchText();
      text = total;
    },
  };
}

export type Budget = ReturnType<typeof createBudget>;

/** Collects text, and stops at the limit: a small file can repeat one long string a million times. */
export function createTextBuilder() {
  const pieces: string[] = [];
  let length = 0;
  return {
    add(text: string) {
      length += text.length;
      if (length > MAX_TEXT_BYTES) throw tooMuchText();
      pieces.push(text);
    },
    toString: () => pieces.join(''),
  };
}
