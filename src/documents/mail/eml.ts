import type { Attachment } from 'postal-mime';
import type { Input, Output, Reader } from '../reader.ts';
import { decodeAs, decodeText } from '../text/decode.ts';
import { addMail, type Mail, parseMime } from './mail.ts';
import { splitMails } from './split.ts';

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

function toMember({
  filename,
  mimeType,
  content,
  contentId,
  related,
}: Attachment): Mail['attachments'][number] {
  return {
    name: filename || (mimeType === 'message/rfc822' ? 'forwarded mail' : mimeType),
    type: mimeType,
    contentId,
    inline: related && mimeType.startsWith('image/'),
    open: () => (typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content)),
  };
}

async function readOne(bytes: Uint8Array, output: Output) {
  const { headers, html, attachments, ...mail } = await parseMime(bytes);
  // With its boundaries lost, a mail has no parts; its source still holds their text.
  const hasParts = mail.text || html || attachments.length;
  const text = hasParts ? mail.text : /\n\r?\n(.*)/s.exec(decodeText(bytes) ?? '')?.[1];
  await addMail({ headers, text, html, attachments: attachments.map(toMember) }, output);
}

/** One mail, a mailbox, or mails among notes. */
export const read: Reader = async (input, output) => {
  const bytes = withoutEmlxFrame(bytesOf(input));
  const isMailFile = /\.(?:emlx?|mht|mhtml)$/i.test(input.name) || input.type === 'message/rfc822';
  // One character a byte, so that places in it are places in the bytes.
  const pieces = splitMails(decodeAs('windows-1252', bytes), isMailFile);
  const mails = pieces.filter(({ isMail }) => isMail);
  if (!mails.length) return output.addSource(input.text, '');

  const contentOf = ({ start, end }: (typeof pieces)[number]) => bytes.subarray(start, end);
  for (const piece of pieces) {
    if (!piece.isMail) await output.addSource(decodeText(contentOf(piece)) ?? '', 'note');
    else if (mails.length === 1) await readOne(contentOf(piece), output);
  }
  if (mails.length === 1) return;
  const asMember = (mail: (typeof mails)[number], index: number) => ({
    name: `mail ${index + 1}`,
    type: 'message/rfc822',
    inline: true,
    open: () => contentOf(mail),
  });
  await output.addMembers(mails.map(asMember));
};
