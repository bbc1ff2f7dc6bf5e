import type { Member, Reader } from '../reader.ts';
import { decodeAs } from '../text-files/decode.ts';
import { addHtml } from '../text-files/html.ts';
import { createFonts } from './rtf-fonts.ts';
import {
  createTrackedText,
  LEAST_RAISE_IN_HALF_POINTS,
  passagesOf,
  type RunStyle,
  withFragments,
} from './tracked-text.ts';

type Destination = 'text' | 'aside' | 'field' | 'html' | 'picture' | 'object' | 'fonts' | 'skip';

const SKIPPED = 'colortbl stylesheet info nonshppict listtext pntext sn listtable revtbl filetbl'.split(' ');

/** These stand in the middle of the body's text, and are no part of it. */
const ASIDE = /^(?:footnote|annotation|shptxt|(?:header|footer)[lrf]?)$/;

const DESTINATIONS = new Map<string, Destination>([
  ...SKIPPED.map((word): [string, Destination] => [word, 'skip']),
  ['fonttbl', 'fonts'],
  ['fldinst', 'field'],
  ['template', 'field'],
  ['sv', 'skip'],
  ['hlsrc', 'field'],
  ['htmltag', 'html'],
  ['pict', 'picture'],
  ['objdata', 'object'],
]);

/** Marked as optional with `\*`, yet they hold what the reader sees. */
const TRANSPARENT = new Set(['shppict', 'shpinst']);

const CHARACTERS = new Map(
  Object.entries({
    ...Object.fromEntries(
      ['par', 'line', 'row', 'page', 'sect', 'column', 'nestrow', '\n', '\r'].map((word) => [word, '\n']),
    ),
    ...Object.fromEntries(['tab', 'cell', 'nestcell'].map((word) => [word, '\t'])),
    ...Object.fromEntries(
      ['~', 'chftn', 'chpgn', 'bullet', 'emdash', 'endash', 'emspace', 'enspace', 'qmspace'].map((word) => [
        word,
        ' ',
      ]),
    ),
    ...Object.fromEntries(['lquote', 'rquote', 'ldblquote', 'rdblquote'].map((word) => [word, '"'])),
    _: '-',
  }),
);

/** In half points, for an `\up` with no number. */
const DEFAULT_RAISE = 6;

const ESCAPED = new Set(['\\', '{', '}']);

const TOKEN =
  /\\(?<word>[a-z]{1,32})(?<number>-?\d{1,10})? ?|(?<hex>(?:\\'[\da-f]{2}){1,500})|\\(?<symbol>.)|(?<brace>[{}])|(?<plain>[^\\{}]+)/isy;

interface Group extends RunStyle {
  destination: Destination;
  /** The hex digits of a picture or an object. */
  pieces: string[];
  font?: number;
  /** How many characters after a `\u` repeat it for old readers. */
  fallback: number;
  /** In a mail's HTML, text that only the RTF form shows. */
  hidden: boolean;
}

const isNoLineEnd = (byte: number) => byte !== 0x0a && byte !== 0x0d;

const fromHex = (hex: string) =>
  Uint8Array.from(hex.replace(/[^\da-f]/gi, '').match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));

/** What a control word changes in the format of the letters after it. */
function formatOf(word: string, number: number): Partial<Group> | undefined {
  switch (word) {
    case 'plain':
      return { deleted: false, inserted: false, raised: false, font: undefined };
    case 'deleted':
      return { deleted: number !== 0 };
    case 'revised':
      return { inserted: number !== 0 };
    case 'mvf':
      return { deleted: true };
    case 'mvt':
      return { inserted: true };
    case 'super':
      return { raised: number !== 0 };
    case 'up':
      return { raised: number >= LEAST_RAISE_IN_HALF_POINTS };
    case 'nosupersub':
    case 'sub':
      return { raised: false };
    case 'f':
      return { font: number };
    case 'uc':
      return { fallback: number };
  }
}

/** Microsoft's RTF specification 1.9.1, and MS-OXRTFEX for the HTML that Outlook keeps inside it. */
export function parseRtf(bytes: Uint8Array) {
  const source = decodeAs('windows-1252', bytes);
  const isHtml = source.slice(0, 200).includes('\\fromhtml');
  const fonts = createFonts(isHtml);
  const texts = { text: createTrackedText(), aside: createTrackedText(), field: createTrackedText() };
  const embedded: Group[] = [];
  const outer: Group[] = [];
  let group: Group = { destination: 'text', pieces: [], fallback: 1, hidden: false };
  let optional = false;
  let toSkip = 0;

  function add(piece: string) {
    const { destination, hidden } = group;
    if (destination === 'html') texts.text.add(piece);
    else if (hidden || destination === 'skip' || destination === 'fonts') return;
    else if (destination === 'picture' || destination === 'object') group.pieces.push(piece);
    // In a mail's HTML, the tags say what is raised.
    else texts[destination].add(piece, isHtml ? {} : group);
  }

  function enter(destination: Destination) {
    if (group.destination === 'skip') return;
    group.destination = destination;
    if (destination === 'aside' || destination === 'field') texts[destination].add('\n');
    if (destination !== 'picture' && destination !== 'object') return;
    group.pieces = [];
    embedded.push(group);
  }

  function control(word: string, number: number) {
    const destination = ASIDE.test(word) ? 'aside' : DESTINATIONS.get(word);
    if (destination) enter(destination);
    else if (optional && !TRANSPARENT.has(word)) enter('skip');
    optional = word === '*';
    Object.assign(group, formatOf(word, number));
    fonts.control(word, number, group.destination === 'fonts' ? group.font : undefined);
    if (word === 'htmlrtf') group.hidden = isHtml && number !== 0;
    if (word === 'u') {
      add(String.fromCharCode(number));
      toSkip = group.fallback;
    }
    if (word === 'bin' && number > 0) TOKEN.lastIndex += number;
    add(CHARACTERS.get(word) ?? '');
  }

  function skipFallback(length: number): number {
    const skipped = Math.max(0, Math.min(toSkip, length));
    toSkip -= skipped;
    return skipped;
  }

  function addBytes(encoded: Uint8Array) {
    add(fonts.decode(encoded.subarray(skipFallback(encoded.length)), group.font));
  }

  /** Plain letters go through the font's decoder too, since one may be the second byte of a pair. */
  function addPlain(plain: string, at: number) {
    const { destination } = group;
    if (destination === 'picture' || destination === 'object') add(plain.trim());
    else if (destination !== 'skip') addBytes(bytes.subarray(at, at + plain.length).filter(isNoLineEnd));
  }

  TOKEN.lastIndex = source.indexOf('{');
  for (let token = TOKEN.exec(source); token; token = TOKEN.exec(source)) {
    const { word, number, symbol, hex, brace, plain } = token.groups ?? {};
    if (plain) addPlain(plain, token.index);
    else if (hex) addBytes(fromHex(hex));
    else if (symbol && ESCAPED.has(symbol)) addPlain(symbol, token.index + 1);
    else if (brace) {
      if (brace === '{') outer.push(group);
      group = brace === '{' ? { ...group } : (outer.pop() ?? group);
      toSkip = 0;
    } else control(word ?? symbol ?? '', Number(number ?? (word === 'up' ? DEFAULT_RAISE : 1)));
  }

  const contentsOf = (wanted: Destination) =>
    embedded.filter(({ destination }) => destination === wanted).map(({ pieces }) => pieces.join(''));
  const pictures = contentsOf('picture').filter((hex) => /^\s*(?:89504e47|ffd8ff)/i.test(hex));
  const files: Member[] = [
    ...pictures.map((hex, index) => ({
      name: `picture ${index + 1}`,
      inline: true,
      open: () => fromHex(hex),
    })),
    ...contentsOf('object').map((hex, index) => ({ name: `object ${index + 1}`, open: () => fromHex(hex) })),
  ];
  const passages = withFragments(passagesOf(texts.text, texts.aside, ...(isHtml ? [] : [texts.field])));
  return { isHtml, text: passages[0]?.text ?? '', passages, files };
}

export const read: Reader = async ({ bytes }, output) => {
  const { isHtml, text, passages, files } = parseRtf(bytes);
  if (isHtml) await addHtml(text, output);
  else output.add(passages);
  await output.addMembers(files);
};
