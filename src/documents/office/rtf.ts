import type { Member, Reader } from '../reader.ts';
import { decodeAs } from '../text-files/decode.ts';
import { addHtml } from '../text-files/html.ts';
import { createFonts } from './rtf-fonts.ts';
import { forEachToken, fromHex } from './rtf-tokens.ts';
import {
  CHARACTERS,
  DESTINATIONS,
  type Destination,
  type Format,
  formatOf,
  TRANSPARENT,
} from './rtf-words.ts';
import { createTrackedText, passagesOf, withFragments } from './tracked-text.ts';

/** Outlook says that it holds HTML among the first few words. */
const HEADER_LENGTH = 200;

/** Other pictures are drawings, in formats that no browser decodes. */
const PNG_OR_JPEG_IN_HEX = /^\s*(?:89504e47|ffd8ff)/i;

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** What holds between two braces. A group begins as a copy of the one around it. */
interface Group extends Format {
  destination: Destination;
  /** The hex digits of a picture or an object. */
  pieces: string[];
  /** In a mail's HTML, text that only the RTF form shows. */
  hidden: boolean;
}

const isNoLineEnd = (byte: number) => byte !== LINE_FEED && byte !== CARRIAGE_RETURN;

const isEmbedded = (destination: Destination) => destination === 'picture' || destination === 'object';

/** Sorts what a file holds into its texts, and the groups of its pictures and objects. */
function sortContent(bytes: Uint8Array, isHtml: boolean) {
  const fonts = createFonts(isHtml);
  const texts = { text: createTrackedText(), aside: createTrackedText(), field: createTrackedText() };
  const embedded: Group[] = [];
  const outer: Group[] = [];
  let group: Group = { destination: 'text', pieces: [], fallback: 1, hidden: false };
  let isOptional = false;
  let fallbackLeft = 0;

  function add(piece: string) {
    const { destination, hidden } = group;
    if (destination === 'html') texts.text.add(piece);
    else if (hidden || destination === 'skip' || destination === 'fonts') return;
    else if (isEmbedded(destination)) group.pieces.push(piece);
    // In a mail's HTML, the tags say what is raised.
    else texts[destination].add(piece, isHtml ? {} : group);
  }

  function enter(destination: Destination) {
    if (group.destination === 'skip') return;
    group.destination = destination;
    if (destination === 'aside' || destination === 'field') texts[destination].add('\n');
    if (isEmbedded(destination)) {
      group.pieces = [];
      embedded.push(group);
    }
  }

  function control(word: string, number: number) {
    const destination = DESTINATIONS.get(word);
    if (destination) enter(destination);
    else if (isOptional && !TRANSPARENT.has(word)) enter('skip');
    isOptional = word === '*';
    Object.assign(group, formatOf(word, number));
    fonts.control(word, number, group.destination === 'fonts' ? group.font : undefined);
    if (word === 'htmlrtf') group.hidden = isHtml && number !== 0;
    if (word === 'u') {
      add(String.fromCharCode(number));
      fallbackLeft = Math.max(0, group.fallback);
    }
    add(CHARACTERS.get(word) ?? '');
  }

  function addBytes(encoded: Uint8Array) {
    const skipped = Math.min(fallbackLeft, encoded.length);
    fallbackLeft -= skipped;
    add(fonts.decode(encoded.subarray(skipped), group.font));
  }

  /** Plain letters go through the font's decoder too, since one may be the second byte of a pair. */
  function addPlain(text: string, encoded: Uint8Array) {
    if (isEmbedded(group.destination)) add(text.trim());
    else if (group.destination !== 'skip') addBytes(encoded.filter(isNoLineEnd));
  }

  function openGroup() {
    outer.push(group);
    group = { ...group };
    fallbackLeft = 0;
  }

  function closeGroup() {
    group = outer.pop() ?? group;
    fallbackLeft = 0;
  }

  forEachToken(bytes, (token) => {
    if (token.kind === 'control') control(token.word, token.number);
    else if (token.kind === 'plain') addPlain(token.text, token.bytes);
    else if (token.kind === 'hex') addBytes(token.bytes);
    else if (token.kind === '{') openGroup();
    else closeGroup();
  });
  return { texts, embedded };
}

function filesIn(embedded: Group[]): Member[] {
  const contentsOf = (wanted: Destination) =>
    embedded.filter(({ destination }) => destination === wanted).map(({ pieces }) => pieces.join(''));
  const pictures = contentsOf('picture')
    .filter((hex) => PNG_OR_JPEG_IN_HEX.test(hex))
    .map((hex, index) => ({ name: `picture ${index + 1}`, inline: true, open: () => fromHex(hex) }));
  const objects = contentsOf('object').map((hex, index) => ({
    name: `object ${index + 1}`,
    open: () => fromHex(hex),
  }));
  return [...pictures, ...objects];
}

/** Microsoft's RTF specification 1.9.1, and MS-OXRTFEX for the HTML that Outlook keeps inside it. */
export function parseRtf(bytes: Uint8Array) {
  const isHtml = decodeAs('windows-1252', bytes.subarray(0, HEADER_LENGTH)).includes('\\fromhtml');
  const { texts, embedded } = sortContent(bytes, isHtml);
  // In a mail's HTML, the fields only repeat the links of its tags.
  const wanted = isHtml ? [texts.text, texts.aside] : [texts.text, texts.aside, texts.field];
  const passages = withFragments(passagesOf(...wanted));
  return { isHtml, text: passages[0]?.text ?? '', passages, files: filesIn(embedded) };
}

export const read: Reader = async ({ bytes }, output) => {
  const { isHtml, text, passages, files } = parseRtf(bytes);
  if (isHtml) await addHtml(text, output);
  else output.add(passages);
  await output.addMembers(files);
};
