// What an archive's member is decides which limits hold for it, so that is told before it is unpacked.

import { MAX_MEMBERS } from '../budget.ts';
import { binaryFormatOf } from '../formats.ts';
import { isMailFile } from '../mail-files.ts';
import type { Member } from '../reader.ts';
import { decodeAs } from '../text-files/decode.ts';
import { startOfMbox } from './mbox.ts';

/** An `mbox` may turn out to hold a single mail. */
export type MemberKind = 'mail' | 'mbox' | 'archive of mails' | 'other';

const MBOX_NAME = /\.mbox$/i;
/** A zip, a tar and most gzip files have their first members' names in plain sight. */
const NAMES_A_MAIL = /\.(?:emlx?|msg|mbox)/i;
const BEGINS_WITH_HEADER = /^[\w-]{1,100}:(?!\/\/)/;
const END_OF_HEADERS = /\n\r?\n/;
const SENDER = /^(?:from|return-path):|^received: (?:from|by) /im;
const MACHINE_HEADER = /^(?:received|message-id|mime-version):/im;

const hasMailHeaders = (text: string) => SENDER.test(text) && MACHINE_HEADER.test(text);

/** The mails of a Maildir have no ending to their names. */
function kindOf({ name, peek }: Member): MemberKind {
  const head = peek?.();
  if (!head) return MBOX_NAME.test(name) ? 'mbox' : 'other';
  const text = decodeAs('windows-1252', head);
  const format = binaryFormatOf(head);
  if (format) {
    // In a tar, zeros stand before a member's first line.
    const showsMail = NAMES_A_MAIL.test(`${name}\n${text}`) || hasMailHeaders(text.replaceAll('\0', '\n'));
    return format.mayHoldMails && showsMail ? 'archive of mails' : 'other';
  }
  if (startOfMbox(head) !== undefined) return 'mbox';
  const [headers = ''] = text.split(END_OF_HEADERS, 1);
  return BEGINS_WITH_HEADER.test(headers) && hasMailHeaders(headers) ? 'mail' : 'other';
}

/** Once there are more other files than can be read, only names count, since each look takes time. */
export function kindsOf(members: Member[]): MemberKind[] {
  let others = 0;
  return members.map((member) => {
    if (isMailFile(member.name, member.type)) return 'mail';
    const kind = others > MAX_MEMBERS ? 'other' : kindOf(member);
    if (kind === 'other') others++;
    return kind;
  });
}
