import type { FieldsData } from '@kenjiuno/msgreader';
import * as library from '@kenjiuno/msgreader/lib/MsgReader.js';
import { InputError } from '../../text/limits.ts';
import type { Output, Reader } from '../reader.ts';
import { decodeAs, encodingOfCodePage } from '../text-files/decode.ts';
import { boundedReader, topNames } from './compound-file.ts';
import { addMail } from './mail.ts';
import { type Mail, parseMime } from './mime.ts';
import { addressesIn, headersFromProperties, linksOf } from './msg-properties.ts';
import { readRtfBody } from './msg-rtf.ts';

type MsgReader = typeof library.default;

/** The package is CommonJS, and bundlers differ on where its default export ends up. */
const exported = library.default as MsgReader & { default?: MsgReader };
const MsgReader = exported.default ?? exported;

function bodyOf(
  { body, bodyHtml, html, compressedRtf, internetCodepage }: FieldsData,
  output: Output,
): Pick<Mail, 'text' | 'html'> {
  const page = bodyHtml ?? (html && decodeAs(encodingOfCodePage(internetCodepage ?? 65001), html));
  if (page || !compressedRtf) return { text: body, html: page };
  const { isHtml, text } = readRtfBody(compressedRtf, output);
  return isHtml ? { text: body, html: text } : { text: `${body ?? ''}\n${text}` };
}

const nameOf = ({ fileName, fileNameShort, name, innerMsgContent }: FieldsData) =>
  fileName || fileNameShort || `${name || 'attachment'}${innerMsgContent ? '.msg' : ''}`;

/** A file in the cloud or on a share, of which the mail has no copy. */
const isOnlyLink = (attachment: FieldsData) =>
  !attachment.contentLength && !attachment.innerMsgContent && linksOf(attachment).length > 0;

function describeOther(names: string[]): string {
  if (names.includes('EncryptedPackage')) {
    return 'This Office file is locked with a password. Save an unlocked copy, and open that.';
  }
  if (names.includes('VBA')) return 'These are macros, which are not read.';
  if (!names.length)
    return 'This is a damaged Outlook .msg or old Office file. Save it again, as .eml, docx or xlsx.';
  return 'This is an old Office file or an embedded object, which is not read. Save it as docx or xlsx, and open that.';
}

/** Outlook's .msg, which shares its container with old Office files. */
export const read: Reader = async ({ bytes }, output) => {
  const names = topNames(bytes);
  if (!names.some((name) => name.startsWith('__substg1.0_'))) throw new InputError(describeOther(names));
  function open(codePage?: number) {
    const reader = new MsgReader(new ArrayBuffer(0));
    Object.assign(reader, { reader: boundedReader(bytes) });
    reader.parserConfig = { ansiEncoding: codePage ? String(codePage) : undefined, includeRawProps: true };
    return { reader, message: reader.getFileData() };
  }
  const first = open();
  const codePage = first.message.messageCodepage;
  const { reader, message } =
    codePage && encodingOfCodePage(codePage) !== 'windows-1252' ? open(codePage) : first;
  if (message.error) throw new Error('The container is damaged.');

  const transport = message.headers?.replace(/^Microsoft Mail Internet Headers.*\s*/, '').trim();
  const [block = ''] = (transport || headersFromProperties(message)).split(/\n\r?\n/);
  const { headers } = await parseMime(new TextEncoder().encode(`${block}\n\n`));
  // An envelope's part is opened twice, and must count once.
  const counted = new Set<FieldsData>();
  function contentOf(attachment: FieldsData) {
    const { content } = reader.getAttachment(attachment);
    if (!counted.has(attachment)) output.budget.unpacked.spend(content.length);
    counted.add(attachment);
    return content;
  }
  const all = message.attachments ?? [];
  const attachments = all
    .filter((attachment) => !isOnlyLink(attachment))
    .map((attachment) => ({
      name: nameOf(attachment),
      type: attachment.attachMimeTag,
      contentId: attachment.pidContentId,
      // Outlook keeps an attached mail as properties, so no file with a hash of its own exists.
      inline: attachment.innerMsgContent,
      open: () => contentOf(attachment),
    }));
  await addMail({ headers, ...bodyOf(message, output), attachments }, output);

  const inHeaders = new Set(block.toLowerCase().split(/[\s<>,;:"']+/));
  for (const { role, address } of addressesIn(message)) {
    if (inHeaders.has(address.toLowerCase())) continue;
    inHeaders.add(address.toLowerCase());
    output.add(address, role);
  }
  for (const attachment of all) output.add(linksOf(attachment).join('\n'), `link to ${nameOf(attachment)}`);
};
