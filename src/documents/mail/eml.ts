import type { Input, Reader } from '../reader.ts';
import { decodeAs, decodeText } from '../text-files/decode.ts';
import { addMail } from './mail.ts';
import { parseMime } from './mime.ts';
import { mendHeaders } from './pasted.ts';
import { isMailbox, type Piece, splitMails } from './split.ts';

/** Apple Mail puts the length before a mail, and a property list after it. */
const EMLX_LENGTH = /^\d+ *\r?\n(?=[\w-]+:)/;

/** Each part names its own charset, so the parser gets the file's bytes unless an editor has saved them anew. */
function bytesOf({ bytes, text }: Input): Uint8Array {
  const isUntouched =
    bytes[0] === text.charCodeAt(0) && !bytes.subarray(0, 4).includes(0) && text.includes('\n');
  return isUntouched ? bytes : new TextEncoder().encode(text.replace(/\r(?!\n)/g, '\n'));
}

function withoutEmlxFrame(bytes: Uint8Array): Uint8Array {
  const source = decodeAs('windows-1252', bytes);
  const start = EMLX_LENGTH.exec(source)?.[0].length;
  if (!start) return bytes;
  const end = /<\/plist>\s{0,9}$/.test(source.slice(-20)) ? source.lastIndexOf('<?xml') : -1;
  return bytes.subarray(start, end > 0 ? end : undefined);
}

/** One mail, a mailbox, or mails among notes. */
export const read: Reader = async (input, output) => {
  const bytes = mendHeaders(withoutEmlxFrame(bytesOf(input)));
  const isMailFile = /\.(?:emlx?|mht|mhtml)$/i.test(input.name) || input.type === 'message/rfc822';
  // One character a byte, so that places in it are places in the bytes.
  const source = decodeAs('windows-1252', bytes);
  const pieces = splitMails(source, isMailFile);
  const mails = pieces.filter(({ isMail }) => isMail);
  if (!mails.length) return output.addSource(input.text, '');

  // A mail's file holds one mail. Any more were quoted in it, and must not pass for mails that a server received.
  const own = mails.length === 1 || (isMailFile && !isMailbox(source)) ? mails[0] : undefined;
  const contentOf = ({ start, end }: Piece) => bytes.subarray(start, end);
  for (const piece of pieces) {
    if (!piece.isMail) await output.addSource(decodeText(contentOf(piece)) ?? '', 'note');
    else if (piece === own) await addMail(await parseMime(contentOf(piece)), output);
  }
  const asMember = (mail: Piece, index: number) => ({
    name: `${own ? 'quoted mail' : 'mail'} ${index + 1}`,
    type: 'message/rfc822',
    inline: true,
    open: () => contentOf(mail),
  });
  await output.addMembers(mails.filter((mail) => mail !== own).map(asMember));
};
