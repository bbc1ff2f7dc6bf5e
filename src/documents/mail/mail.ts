import PostalMime, { decodeWords } from 'postal-mime';
import { InputError } from '../../observables/limits.ts';
import type { Member, Output } from '../reader.ts';
import { parseHtml } from '../text/html.ts';
import { type MailHeader, readFacts } from './facts.ts';

/** A mail, whatever file it came from. */
export interface Mail {
  headers: MailHeader[];
  text?: string;
  html?: string;
  attachments: (Member & { contentId?: string })[];
}

export const parseMime = (source: Uint8Array | string) =>
  PostalMime.parse(source, { forceRfc822Attachments: true }).catch(() => {
    throw new InputError('This mail has more headers or parts than can be read. Paste its text instead.');
  });

/** A part for each header, the body, and each attachment. */
export async function addMail({ headers, text = '', html = '', attachments }: Mail, output: Output) {
  const page = parseHtml(html);
  if (headers.some(({ key }) => /^(?:from|received|to)$/.test(key)))
    output.part.mail = readFacts(headers, page.links);
  for (const { originalKey: name, value } of headers) {
    // The parser takes any stray line for a header, a URL too.
    const isStray = !/^[\w-]{1,100}$/.test(name) || value.startsWith('//');
    output.add(`${name}:${isStray ? '' : ' '}${decodeWords(value)}`, isStray ? 'headers' : name);
  }
  output.add(`${text}\n${page.text}`, 'body');

  // A picture that the text shows in place is a logo, unless it turns out to be a QR code.
  const isShown = (contentId = '') => !!contentId && html.includes(`cid:${contentId.replace(/^<|>$/g, '')}`);
  const isPicture = ({ name, type = '' }: Member) =>
    type.startsWith('image/') || /\.(?:png|jpe?g|gif)$/i.test(name);
  const files = attachments.map((file) =>
    isPicture(file) && isShown(file.contentId) ? { ...file, inline: true } : file,
  );
  await output.addMembers([...files, ...page.files]);
}
