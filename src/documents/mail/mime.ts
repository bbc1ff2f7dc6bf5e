import PostalMime, { type Attachment } from 'postal-mime';
import { InputError } from '../../text/limits.ts';
import type { Passage } from '../../text/passage.ts';
import { splitLastWord } from '../damage.ts';
import type { MailHeader } from '../mail-headers.ts';
import type { Member } from '../reader.ts';
import { decodeText } from '../text-files/decode.ts';
import { createPlainTextWatcher } from './false-base64.ts';
import { type EncodedPart, joinWithoutBlob, onEachDecoder } from './mime-decoders.ts';

export interface Attached extends Member {
  /** The mail ends inside it. */
  isCutOff?: boolean;
  open(): Uint8Array;
}

/** A mail, whatever file it came from. */
export interface Mail {
  headers: MailHeader[];
  text?: string;
  html?: string;
  /** Bodies that have a file's name. They are among the attachments, and mail programs show them in place too. */
  namedBodies?: { type: string; text: string }[];
  attachments: Attached[];
  /** What a gateway left in place of an attachment, under that file's name. */
  notes?: { name: string; text: string }[];
  /** The last word of a body that the mail ends inside. It is left out of `text` and `html`. */
  tornEnd?: Passage;
}

/** What the library knows of one part. Its types leave this out. */
interface MimePart extends EncodedPart {
  parentNode?: MimePart;
  content: ArrayBuffer | null;
  contentType: { parsed: { value: string; params: { name?: string } } };
  contentDisposition: { parsed: { params: { filename?: string } } };
  getTextContent(): string;
}

/** What the library's result leaves out. Attachments are known by their contents. */
interface Noticed extends Pick<Mail, 'tornEnd'> {
  namedBodies: NonNullable<Mail['namedBodies']>;
  noteContents: Set<unknown>;
  cutOffContent?: unknown;
}

const AFTER_HEADERS = /\n\r?\n(.*)/s;

function tearOffLastWord(body: MimePart): Passage {
  // The library ends the last line, even if the file does not.
  const { whole, torn } = splitLastWord(body.getTextContent().trimEnd());
  body.getTextContent = () => whole;
  return torn;
}

/**
 * The library folds a text part into the body even if it has a name, which would leave it with no hash.
 * It also decodes whatever claims to be base64, and takes a part that no boundary ends for a whole one.
 */
function createParser(noticed: Noticed): PostalMime {
  const parser = new PostalMime({ forceRfc822Attachments: true });
  const steps = parser as unknown as { currentNode: MimePart; isInlineTextNode(part: MimePart): boolean };
  const isBody = steps.isInlineTextNode.bind(parser);
  const { watch, plainTextOf } = createPlainTextWatcher();
  onEachDecoder(parser, (decoder, part) => {
    joinWithoutBlob(decoder);
    watch(decoder, part);
  });
  steps.isInlineTextNode = (part) => {
    const { value: type, params } = part.contentType.parsed;
    const hasName = params.name || part.contentDisposition.parsed.params.filename;
    const isCutOff = !!part.parentNode && part === steps.currentNode;
    const plainText = plainTextOf(part);
    if (plainText) part.content = plainText;
    if (isBody(part) && !hasName) {
      if (isCutOff) noticed.tornEnd = tearOffLastWord(part);
      return true;
    }
    if (isBody(part)) noticed.namedBodies.push({ type, text: part.getTextContent() });
    if (isCutOff) noticed.cutOffContent = part.content;
    else if (plainText && type !== 'message/rfc822') noticed.noteContents.add(plainText);
    return false;
  };
  return parser;
}

function toAttached({ filename, mimeType, content, contentId, related }: Attachment): Attached {
  return {
    name: filename || (mimeType === 'message/rfc822' ? 'forwarded mail' : mimeType),
    type: mimeType,
    contentId,
    mayBeLogo: related,
    // The library gives text only when it is asked to.
    open: () => new Uint8Array(content as ArrayBuffer),
  };
}

export async function parseMime(bytes: Uint8Array): Promise<Mail> {
  const noticed: Noticed = { namedBodies: [], noteContents: new Set() };
  const { headers, text, html, attachments } = await createParser(noticed)
    .parse(bytes)
    .catch(() => {
      throw new InputError('This mail has more headers or parts than can be read. Paste its text instead.');
    });
  const { namedBodies, noteContents, cutOffContent, tornEnd } = noticed;
  // With its boundaries lost, a mail has no parts; its source still holds their text.
  const hasParts = text || html || attachments.length || tornEnd?.text;
  const isNote = ({ content }: Attachment) => noteContents.has(content);
  const toFile = (part: Attachment) => ({ ...toAttached(part), isCutOff: part.content === cutOffContent });
  const toNote = ({ name, open }: Attached) => ({ name, text: decodeText(open()) ?? '' });
  return {
    headers,
    text: hasParts ? text : AFTER_HEADERS.exec(decodeText(bytes) ?? '')?.[1],
    html,
    namedBodies,
    attachments: attachments.filter((part) => !isNote(part)).map(toFile),
    notes: attachments.filter(isNote).map(toAttached).map(toNote),
    tornEnd,
  };
}
