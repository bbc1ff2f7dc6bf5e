import PostalMime, { decodeWords } from 'postal-mime';
import { InputError } from '../limits.ts';
import { decodeText } from './decode.ts';
import { readHtml } from './html.ts';
import { createTextBuilder } from './text-builder.ts';

export type ReadAttachment = (name: string, type: string, bytes: Uint8Array) => Promise<string>;

/** Headers, every text part, and whatever can be read of the attachments. */
export async function readMail(source: Uint8Array | string, readAttachment: ReadAttachment): Promise<string> {
  const mail = await PostalMime.parse(source, { forceRfc822Attachments: true }).catch(() => {
    throw new InputError('This mail has more headers or parts than can be read. Paste its text instead.');
  });
  const output = createTextBuilder();
  for (const { line } of mail.headerLines) output.add(`${decodeWords(line.replace(/\r?\n(?=\s)/g, ''))}\n`);
  // With its boundaries lost, a mail has no parts; its source still holds their text.
  if (!mail.text && !mail.html && !mail.attachments.length) {
    output.add(/\n\r?\n(.*)/s.exec(typeof source === 'string' ? source : decodeText(source))?.[1] ?? '');
  }
  output.add(`\n${mail.text ?? ''}\n${readHtml(mail.html ?? '')}\n`);
  for (const { filename, mimeType, content, related } of mail.attachments) {
    // A logo in the signature is not worth a warning.
    if (related && mimeType.startsWith('image/')) continue;
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content);
    output.add(`${filename ?? ''}\n${await readAttachment(filename ?? mimeType, mimeType, bytes)}\n`);
  }
  return output.toString();
}
