import type { Input, Reader } from '../reader.ts';
import { decodeText } from '../text-files/decode.ts';
import { toByteText } from './byte-text.ts';
import { addMail } from './mail.ts';
import { parseMime } from './mime.ts';
import { mendHeaders } from './pasted.ts';
import { isMailbox, type Piece, splitMails } from './split.ts';

/** Apple Mail puts the length before a mail, and a property list after it. */
const EMLX_LENGTH = /^\d+ *\r?\n(?=[\w-]+:)/;
const EMLX_END = /<\/plist>\s{0,9}$/;

const MAIL_FILE_NAME = /\.(?:emlx?|mht|mhtml)$/i;
const LONE_CARRIAGE_RETURN = /\r(?!\n)/g;
/** In UTF-16 and UTF-32, the first character has a zero among this many bytes. */
const WIDEST_CHARACTER = 4;

/** Each part names its own charset, so the parser gets the file's bytes unless an editor has saved them anew. */
function bytesOf({ bytes, text }: Input): Uint8Array {
  const hasByteOrderMark = bytes[0] !== text.charCodeAt(0);
  const isWide = bytes.subarray(0, WIDEST_CHARACTER).includes(0);
  if (!hasByteOrderMark && !isWide && text.includes('\n')) return bytes;
  return new TextEncoder().encode(text.replace(LONE_CARRIAGE_RETURN, '\n'));
}

function withoutEmlxFrame(bytes: Uint8Array): Uint8Array {
  if (!/\d/.test(String.fromCharCode(bytes[0] ?? 0))) return bytes;
  const source = toByteText(bytes);
  const start = EMLX_LENGTH.exec(source)?.[0].length;
  if (!start) return bytes;
  const end = EMLX_END.test(source) ? source.lastIndexOf('<?xml') : -1;
  return bytes.subarray(start, end > 0 ? end : undefined);
}

/** One mail, mails among notes, or a mailbox that `splitMbox` does not take: in a mail, pasted, or saved by an editor. */
export const read: Reader = async (input, output) => {
  const bytes = mendHeaders(withoutEmlxFrame(bytesOf(input)));
  const isMailFile = MAIL_FILE_NAME.test(input.name) || input.type === 'message/rfc822';
  const source = toByteText(bytes);
  const pieces = splitMails(source, isMailFile);
  const mails = pieces.filter(({ isMail }) => isMail);
  if (!mails.length) return output.addSource(input.text, '');

  // A mail's file holds one mail. Any more were quoted in it, and must not pass for mails that a server received.
  const isOneMail = mails.length === 1 || (isMailFile && !isMailbox(source));
  const own = isOneMail ? mails[0] : undefined;
  const contentOf = ({ start, end }: Piece) => bytes.subarray(start, end);
  for (const piece of pieces) {
    if (!piece.isMail) await output.addSource(decodeText(contentOf(piece)) ?? '', 'note', 'note');
    else if (piece === own) await addMail(await parseMime(contentOf(piece)), output);
  }
  const asMember = (mail: Piece, index: number) => ({
    name: `${own ? 'quoted mail' : 'mail'} ${index + 1}`,
    type: 'message/rfc822',
    inline: true,
    open: () => contentOf(mail),
  });
  const members = mails.filter((mail) => mail !== own).map(asMember);
  await (own ? output.addMembers(members) : output.addArchived(members));
};
