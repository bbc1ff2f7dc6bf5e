import PostalMime, { type Attachment } from 'postal-mime';
import { InputError } from '../../observables/limits.ts';
import type { Member } from '../reader.ts';
import { decodeText } from '../text/decode.ts';
import type { MailHeader } from './facts.ts';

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
}

/** What the library knows of one part. Its types leave this out. */
interface MimePart {
  contentType: { parsed: { value: string; params: { name?: string } } };
  contentDisposition: { parsed: { params: { filename?: string } } };
  getTextContent(): string;
}

/** The library folds a text part into the body even if it has a name, which would leave it with no hash. */
function parserThatKeepsNames(namedBodies: NonNullable<Mail['namedBodies']>): PostalMime {
  const parser = new PostalMime({ forceRfc822Attachments: true });
  const steps = parser as unknown as { isInlineTextNode(part: MimePart): boolean };
  const isBody = steps.isInlineTextNode.bind(parser);
  steps.isInlineTextNode = (part) => {
    if (!isBody(part)) return false;
    const { value: type, params } = part.contentType.parsed;
    if (!params.name && !part.contentDisposition.parsed.params.filename) return true;
    namedBodies.push({ type, text: part.getTextContent() });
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
    open: () => (typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content)),
  };
}

export async function parseMime(bytes: Uint8Array): Promise<Mail> {
  const namedBodies: Mail['namedBodies'] = [];
  const { headers, text, html, attachments } = await parserThatKeepsNames(namedBodies)
    .parse(bytes)
    .catch(() => {
      throw new InputError('This mail has more headers or parts than can be read. Paste its text instead.');
    });
  // With its boundaries lost, a mail has no parts; its source still holds their text.
  const hasParts = text || html || attachments.length;
  return {
    headers,
    text: hasParts ? text : /\n\r?\n(.*)/s.exec(decodeText(bytes) ?? '')?.[1],
    html,
    namedBodies,
    attachments: attachments.map(toAttached),
  };
}
