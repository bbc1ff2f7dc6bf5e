// Receiving a mailbox's tree in one message would hold the page up for a second, so it is sent in pieces.

import type { MailFacts } from './mail-facts.ts';
import type { Part } from './part.ts';

/** A part, and how many parts are above it. Its parent is the last piece that was less deep. */
export type Piece = [depth: number, part: Part, previewNumber?: number];

/**
 * A mail's preview is half of its size, and is sent as soon as the mail is read, so that it is never held
 * twice. These are the numbers of such previews, in the order in which they were sent.
 */
export type SentPreviews = Map<MailFacts, number>;

/** In characters. Receiving this much takes a few milliseconds. */
const MESSAGE_SIZE = 400_000;
/** What an object costs, however little is in it. */
const OBJECT_SIZE = 100;

function ownSize({ label, text, marks = [], warnings, mail }: Part): number {
  const facts = mail ? JSON.stringify(mail).length : 0;
  return OBJECT_SIZE * (1 + marks.length + warnings.length) + label.length + text.length + facts;
}

function previewSize({ preview }: Part): number {
  if (!preview) return 0;
  return 'source' in preview ? preview.source.length : (preview.base64?.length ?? 0);
}

/** About how much memory a part takes with all that is below it, previews apart. */
export const sizeOf = (part: Part): number =>
  part.children.reduce((sum, child) => sum + sizeOf(child), ownSize(part));

/** A tree as the messages that bring it. A small one takes a single message. */
export function toMessages(document: Part, sent: SentPreviews): Piece[][] {
  const messages: Piece[][] = [];
  let pieces: Piece[] = [];
  let size = 0;
  function add(part: Part, depth: number) {
    pieces.push([depth, { ...part, children: [] }, part.mail && sent.get(part.mail)]);
    size += ownSize(part) + previewSize(part);
    if (size >= MESSAGE_SIZE) {
      messages.push(pieces);
      pieces = [];
      size = 0;
    }
    for (const child of part.children) add(child, depth + 1);
  }
  add(document, 0);
  return [...messages, pieces];
}

/** `path` begins empty, and its first part is the tree so far. */
export function addPieces(path: Part[], pieces: Piece[], previews: Part['preview'][]) {
  for (const [depth, part, previewNumber] of pieces) {
    if (previewNumber !== undefined) part.preview = previews[previewNumber];
    path[depth - 1]?.children.push(part);
    path[depth] = part;
  }
}
