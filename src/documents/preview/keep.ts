// What is kept of a mail for its preview. Nothing is parsed or drawn until the user asks.

import type { BodyPreview, FilePreview, Part } from '../part.ts';

// In characters.
export const MAX_BODY = 2_000_000;
const MAX_BODIES_PER_OPENED_FILE = 20_000_000;
// In bytes, of pictures and PDFs.
export const MAX_FILES_PER_MAIL = 4_000_000;
const MAX_FILES_PER_OPENED_FILE = 12_000_000;

const DATA_PICTURE = /data:image\/[^"')>]+/gi;
/** A body that is too long loses such pictures before it loses text. */
const LARGE_DATA_PICTURE = 50_000;
/** A call takes only so many arguments. */
const BYTES_PER_CALL = 8192;

const KINDS: Record<string, FilePreview['kind']> = { 'a picture': 'picture', 'a PDF': 'pdf' };

/** Gives nothing for a format that cannot be drawn. */
export type KeepFile = (bytes: Uint8Array, format?: string, contentId?: string) => FilePreview | undefined;

/** Holds the previews of one opened file, or of one mail in a mailbox, to their limits. */
export interface PreviewKeeper {
  keepBody(html: string, plain: string): BodyPreview;
  forFilesOfMail(): KeepFile;
}

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL) {
    // Spreading the bytes would take several times as long.
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + BYTES_PER_CALL));
  }
  return btoa(binary);
}

const withoutLargePictures = (html: string) =>
  html.replace(DATA_PICTURE, (address) => (address.length > LARGE_DATA_PICTURE ? 'data:,' : address));

function bodyWithin(limit: number, html: string, plain: string): BodyPreview {
  const kind = html.trim() ? 'html' : 'text';
  const source = kind === 'html' ? html : plain;
  if (source.length <= limit) return { kind, source };
  return { kind, source: withoutLargePictures(source).slice(0, limit), isPartial: true };
}

export function createPreviewKeeper(): PreviewKeeper {
  let roomForBodies = MAX_BODIES_PER_OPENED_FILE;
  let roomForFiles = MAX_FILES_PER_OPENED_FILE;
  return {
    keepBody(html, plain) {
      const body = bodyWithin(Math.min(MAX_BODY, roomForBodies), html, plain);
      roomForBodies -= body.source.length;
      return body;
    },
    forFilesOfMail() {
      let roomInMail = MAX_FILES_PER_MAIL;
      return (bytes, format = '', contentId) => {
        const kind = KINDS[format];
        if (!kind) return undefined;
        if (bytes.length > Math.min(roomInMail, roomForFiles)) return { kind, contentId };
        roomInMail -= bytes.length;
        roomForFiles -= bytes.length;
        return { kind, contentId, base64: toBase64(bytes) };
      };
    },
  };
}

/** Of bodies in characters, and of pictures and PDFs in bytes. */
export interface PreviewSizes {
  bodies: number;
  files: number;
}

const BYTES_PER_BASE64_CHARACTER = 3 / 4;

/** Drops those of a mail's previews for which a case has no room, and gives the size of the rest. */
export function fitPreviews(mail: Part, room: PreviewSizes): PreviewSizes {
  const kept = { bodies: 0, files: 0 };
  function fit(part: Part) {
    const { preview } = part;
    if (preview && 'source' in preview) {
      if (kept.bodies + preview.source.length <= room.bodies) kept.bodies += preview.source.length;
      else part.preview = { kind: preview.kind, source: '', isPartial: true };
    } else if (preview?.base64) {
      const size = preview.base64.length * BYTES_PER_BASE64_CHARACTER;
      if (kept.files + size <= room.files) kept.files += size;
      else part.preview = { kind: preview.kind, contentId: preview.contentId };
    }
    for (const child of part.children) fit(child);
  }
  fit(mail);
  return kept;
}
