import type { FieldsData } from '@kenjiuno/msgreader';
import * as library from '@kenjiuno/msgreader/lib/MsgReader.js';
import { InputError } from '../../text/limits.ts';
import { addTrait } from '../part.ts';
import type { Output, Reader } from '../reader.ts';
import { decodeAs, decodeNarrow, encodingOfCodePage } from '../text-files/decode.ts';
import { boundedReader, topNames } from './compound-file.ts';
import { addMail } from './mail.ts';
import { type Attached, type Mail, parseMime } from './mime.ts';
import { eightBitText, encodingOfStrings, WESTERN } from './msg-code-page.ts';
import { addressesIn, headersFromProperties, linksOf } from './msg-properties.ts';
import { readRtfBody } from './msg-rtf.ts';

type MsgReader = typeof library.default;

/** The package is CommonJS, and bundlers differ on where its default export ends up. */
const exported = library.default as MsgReader & { default?: MsgReader };
const MsgReader = exported.default ?? exported;

/** Every property of a mail is a stream whose name begins so (MS-OXMSG). */
const PROPERTY_STREAM = '__substg1.0_';
const NON_ASCII = /[^\0-\x7f]/;
const UNDECODED = '\ufffd';
/** Old Exchange puts this line above the headers. */
const HEADERS_TITLE = /^Microsoft Mail Internet Headers.*\s*/;
const BLANK_LINE = /\n\r?\n/;
const AROUND_ADDRESSES = /[\s<>,;:"']+/;

function parseMsg(bytes: Uint8Array, ansiEncoding: string) {
  const reader = new MsgReader(new ArrayBuffer(0));
  Object.assign(reader, { reader: boundedReader(bytes) });
  reader.parserConfig = { ansiEncoding, includeRawProps: true };
  return { reader, message: reader.getFileData() };
}

/** A file names its code page among the properties, so one that is not the default takes a second reading. */
function parseInOwnCodePage(bytes: Uint8Array) {
  const first = parseMsg(bytes, WESTERN);
  const encoding = encodingOfStrings(first.message);
  if (encoding === WESTERN || !NON_ASCII.test(eightBitText(first.message))) return first;
  const second = parseMsg(bytes, encoding);
  // A mail that travelled as UTF-8 is mostly stored in Windows' code page all the same.
  return encoding === 'utf-8' && eightBitText(second.message).includes(UNDECODED) ? first : second;
}

function headerBlockOf(message: FieldsData): string {
  const transport = message.headers?.replace(HEADERS_TITLE, '').trim();
  const [block = ''] = (transport || headersFromProperties(message)).split(BLANK_LINE);
  return block;
}

function pageOf(message: FieldsData): string | undefined {
  const { bodyHtml, html, internetCodepage } = message;
  if (!html || bodyHtml !== undefined) return bodyHtml;
  if (internetCodepage) return decodeAs(encodingOfCodePage(internetCodepage), html);
  return decodeNarrow(html, encodingOfStrings(message));
}

function bodyOf(message: FieldsData, output: Output): Pick<Mail, 'text' | 'html'> {
  const { body, compressedRtf } = message;
  const page = pageOf(message);
  if (page || !compressedRtf) return { text: body, html: page };
  const { isHtml, text } = readRtfBody(compressedRtf, output);
  return isHtml ? { text: body, html: text } : { text: `${body ?? ''}\n${text}` };
}

function nameOf({ fileName, fileNameShort, name, innerMsgContent }: FieldsData): string {
  const ofFile = fileName || fileNameShort;
  if (ofFile) return ofFile;
  const shown = name || 'attachment';
  return innerMsgContent ? `${shown}.msg` : shown;
}

/** A file in the cloud or on a share, of which the mail has no copy. */
const isOnlyLink = (attachment: FieldsData) =>
  !attachment.contentLength && !attachment.innerMsgContent && linksOf(attachment).length > 0;

function toAttached(attachment: FieldsData, reader: InstanceType<MsgReader>, { budget }: Output): Attached {
  // An envelope's part is opened twice, and must count once.
  let isCounted = false;
  return {
    name: nameOf(attachment),
    type: attachment.attachMimeTag,
    contentId: attachment.pidContentId,
    // Outlook keeps an attached mail as properties, so no file with a hash of its own exists.
    inline: attachment.innerMsgContent,
    open() {
      const { content } = reader.getAttachment(attachment);
      if (!isCounted) budget.unpacked.spend(content.length);
      isCounted = true;
      return content;
    },
  };
}

/** The addresses that stand only in the properties. */
function addOtherAddresses(message: FieldsData, headerBlock: string, output: Output) {
  const known = new Set(headerBlock.toLowerCase().split(AROUND_ADDRESSES));
  for (const { role, address } of addressesIn(message)) {
    if (known.has(address.toLowerCase())) continue;
    known.add(address.toLowerCase());
    output.add(address, role, 'header');
  }
}

/** Where Word and Excel keep macros, and a project on its own does (MS-OVBA §2.2.1). */
const MACRO_STORAGES = new Set(['Macros', '_VBA_PROJECT_CUR', 'VBA']);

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
  if (names.includes('EncryptedPackage')) addTrait(output.part, 'locked');
  if (names.some((name) => MACRO_STORAGES.has(name))) addTrait(output.part, 'macros');
  if (!names.some((name) => name.startsWith(PROPERTY_STREAM))) throw new InputError(describeOther(names));
  const { reader, message } = parseInOwnCodePage(bytes);
  if (message.error) throw new Error('The container is damaged.');

  const headerBlock = headerBlockOf(message);
  const { headers } = await parseMime(new TextEncoder().encode(`${headerBlock}\n\n`));
  const all = message.attachments ?? [];
  const attachments = all
    .filter((attachment) => !isOnlyLink(attachment))
    .map((attachment) => toAttached(attachment, reader, output));
  await addMail({ headers, ...bodyOf(message, output), attachments }, output);

  addOtherAddresses(message, headerBlock, output);
  for (const attachment of all) output.add(linksOf(attachment).join('\n'), `link to ${nameOf(attachment)}`);
};
