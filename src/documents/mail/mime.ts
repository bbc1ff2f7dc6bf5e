import PostalMime, { type Attachment, type Header } from 'postal-mime';
import { InputError } from '../../text/limits.ts';
import type { Member } from '../reader.ts';
import { decodeText } from '../text-files/decode.ts';
import { type EncodedPart, watchForPlainText } from './false-base64.ts';

export type MailHeader = Pick<Header, 'key' | 'originalKey' | 'value'>;

export interface Attached extends Member {
  contentId?: string;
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
}

/** What the library knows of one part. Its types leave this out. */
interface MimePart extends EncodedPart {
  content: ArrayBuffer | null;
  contentType: { parsed: { value: string; params: { name?: string } } };
  contentDisposition: { parsed: { params: { filename?: string } } };
  getTextContent(): string;
}

const AFTER_HEADERS = /\n\r?\n(.*)/s;

/**
 * The library folds a text part into the body even if it has a name, which would leave it with no hash.
 * It also decodes whatever claims to be base64; `noteContents` gets the attachments that only claim so.
 */
function createParser(namedBodies: NonNullable<Mail['namedBodies']>, noteContents: Set<unknown>): PostalMime {
  const parser = new PostalMime({ forceRfc822Attachments: true });
  const steps = parser as unknown as { isInlineTextNode(part: MimePart): boolean };
  const isBody = steps.isInlineTextNode.bind(parser);
  const plainTextOf = watchForPlainText(parser);
  steps.isInlineTextNode = (part) => {
    const { value: type, params } = part.contentType.parsed;
    const plainText = plainTextOf(part);
    if (plainText) part.content = plainText;
    if (isBody(part)) {
      const hasName = params.name || part.contentDisposition.parsed.params.filename;
      if (!hasName) return true;
      namedBodies.push({ type, text: part.getTextContent() });
    }
    if (plainText && type !== 'message/rfc822') noteContents.add(plainText);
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
  const namedBodies: Mail['namedBodies'] = [];
  const noteContents = new Set<unknown>();
  const { headers, text, html, attachments } = await createParser(namedBodies, noteContents)
    .parse(bytes)
    .catch(() => {
      throw new InputError('This mail has more headers or parts than can be read. Paste its text instead.');
    });
  // With its boundaries lost, a mail has no parts; its source still holds their text.
  const hasParts = text || html || attachments.length;
  const isNote = ({ content }: Attachment) => noteContents.has(content);
  const toNote = ({ name, open }: Attached) => ({ name, text: decodeText(open()) ?? '' });
  return {
    headers,
    text: hasParts ? text : AFTER_HEADERS.exec(decodeText(bytes) ?? '')?.[1],
    html,
    namedBodies,
    attachments: attachments.filter((part) => !isNote(part)).map(toAttached),
    notes: attachments.filter(isNote).map(toAttached).map(toNote),
  };
}
