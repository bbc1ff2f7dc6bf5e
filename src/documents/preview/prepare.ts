import { LINK } from '../../text/grammar.ts';
import type { BodyPreview, Part } from '../part.ts';
import { escapeHtml, rewriteMarkup } from './markup.ts';
import { createPictureTable } from './pictures.ts';
import type { PreparedBody } from './prepared.ts';

/** Splitting at this puts the links at the odd indexes. */
const AROUND_LINKS = new RegExp(`(${LINK.source})`, 'i');

/** As a mail program shows it: with its line breaks, and its addresses as links. */
function plainTextAsHtml(text: string): string {
  const pieces = text.split(AROUND_LINKS).map(escapeHtml);
  const linked = pieces.map((piece, index) => (index % 2 ? `<a href="${piece}">${piece}</a>` : piece));
  return `<div style="white-space: pre-wrap; overflow-wrap: anywhere">${linked.join('')}</div>`;
}

/** A mail's body with nothing left in it that could run, fetch or lead anywhere. */
export function prepareBody({ kind, source, isPartial }: BodyPreview, mail: Part): PreparedBody {
  const pictures = createPictureTable(mail);
  const markup = rewriteMarkup(kind === 'html' ? source : plainTextAsHtml(source), pictures);
  return { ...markup, ...pictures.result(), isPartial: markup.isPartial || !!isPartial };
}
