import { InputError } from '../text/limits.ts';
import type { Passage } from '../text/passage.ts';
import type { Meter } from './budget.ts';
import { type Part, remarkOnAll, walk } from './part.ts';
import type { Member } from './reader.ts';

/** After a failed checksum any byte may be wrong. In a file that is cut off, those that are there are right. */
export type Fault = 'checksum' | 'cut off';

const WARNINGS: Record<Fault, string> = {
  checksum:
    'This is damaged: it fails its checksum. What could be read is uncertain, and nothing in it is hashed. Download it again.',
  'cut off': 'This is cut off. What is there was read, but it is not hashed. Download it again.',
};

const UNCERTAINTIES: Record<Fault, string> = {
  checksum: 'Its file fails its checksum',
  'cut off': 'Its file is cut off, and it may be torn',
};

/** A member did not come out whole. `bytes` are what did. */
export class Damaged extends InputError {
  readonly fault: Fault;
  readonly bytes: Uint8Array;

  constructor(fault: Fault, bytes: Uint8Array = new Uint8Array()) {
    super(WARNINGS[fault]);
    this.fault = fault;
    this.bytes = bytes;
  }
}

export interface Salvaged {
  bytes: Uint8Array;
  damage?: Damaged;
}

/** A member's bytes, or what is left of them. */
export async function salvage(member: Member, meter?: Meter): Promise<Salvaged> {
  try {
    return { bytes: await member.open(meter) };
  } catch (error) {
    if (error instanceof Damaged && error.bytes.length) return { bytes: error.bytes, damage: error };
    throw error;
  }
}

/** Makes every value in a part uncertain. Hashes go, since one of wrong bytes is not even near the right one. */
export function distrust(damaged: Part, fault: Fault) {
  remarkOnAll(damaged, { uncertainty: UNCERTAINTIES[fault] });
  for (const { part } of walk(damaged)) part.file = undefined;
}

/** Where a value can span lines, the tear may be anywhere in a mailbox's last mail, or else in the whole file. */
export function distrustEnd(part: Part) {
  const last = part.children.at(-1);
  const isMailbox = !part.mail && part.children.some(({ mail }) => mail);
  if (!isMailbox || !last) return distrust(part, 'cut off');
  // Notes are added before the mails, wherever they stood.
  const lastNote = part.children.findLast(({ file }) => !file);
  for (const end of [last, lastNote]) if (end) distrust(end, 'cut off');
}

const ENDS_A_VALUE = /[\s"<>]/;

export function splitLastWord(text: string): { whole: string; torn: Passage } {
  let start = text.length;
  while (start > 0 && !ENDS_A_VALUE.test(text.charAt(start - 1))) start--;
  return {
    whole: text.slice(0, start),
    torn: { text: text.slice(start), uncertainty: UNCERTAINTIES['cut off'] },
  };
}
