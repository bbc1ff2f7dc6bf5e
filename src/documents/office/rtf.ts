import type { Member, Reader } from '../reader.ts';
import { decodeAs, encodingOfCodePage } from '../text/decode.ts';
import { addHtml } from '../text/html.ts';

type Destination = 'text' | 'field' | 'html' | 'picture' | 'object' | 'skip';

const SKIPPED =
  'fonttbl colortbl stylesheet info nonshppict listtext pntext sn listtable revtbl filetbl'.split(' ');

const DESTINATIONS = new Map<string, Destination>([
  ...SKIPPED.map((word): [string, Destination] => [word, 'skip']),
  ['fldinst', 'field'],
  ['template', 'field'],
  ['sv', 'skip'],
  ['hlsrc', 'field'],
  ['htmltag', 'html'],
  ['pict', 'picture'],
  ['objdata', 'object'],
]);

/** Marked as optional with `\*`, yet they hold what the reader sees. */
const TRANSPARENT = new Set(['shppict', 'shpinst', 'annotation', 'footnote']);

const CHARACTERS = new Map(
  Object.entries({
    ...Object.fromEntries(
      ['par', 'line', 'row', 'page', 'sect', 'footnote', 'shptxt', 'annotation', '\n', '\r'].map((word) => [
        word,
        '\n',
      ]),
    ),
    ...Object.fromEntries(['tab', 'cell', 'nestcell'].map((word) => [word, '\t'])),
    ...Object.fromEntries(
      ['~', 'super', 'bullet', 'emdash', 'endash', 'emspace', 'enspace'].map((word) => [word, ' ']),
    ),
    ...Object.fromEntries(['lquote', 'rquote', 'ldblquote', 'rdblquote'].map((word) => [word, '"'])),
    ...Object.fromEntries(['\\', '{', '}'].map((sign) => [sign, sign])),
    _: '-',
  }),
);

const TOKEN =
  /\\(?<word>[a-z]{1,32})(?<number>-?\d{1,10})? ?|(?<hex>(?:\\'[\da-f]{2}){1,500})|\\(?<symbol>.)|(?<brace>[{}])|(?<plain>[^\\{}]+)/isy;

interface Group {
  destination: Destination;
  /** Where this group's text goes. */
  pieces: string[];
  /** How many characters after a `\u` repeat it for old readers. */
  fallback: number;
  /** In a mail's HTML, text that only the RTF form shows. */
  hidden: boolean;
}

const fromHex = (hex: string) =>
  Uint8Array.from(hex.replace(/[^\da-f]/gi, '').match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));

/** Microsoft's RTF specification 1.9.1, and MS-OXRTFEX for the HTML that Outlook keeps inside it. */
export function parseRtf(bytes: Uint8Array) {
  const source = decodeAs('windows-1252', bytes);
  const isHtml = source.slice(0, 200).includes('\\fromhtml');
  const encoding = encodingOfCodePage(Number(/\\ansicpg(\d+)/.exec(source.slice(0, 200))?.[1]));
  const text: string[] = [];
  const aside: Group[] = [];
  const outer: Group[] = [];
  let group: Group = { destination: 'text', pieces: text, fallback: 1, hidden: false };
  let optional = false;
  let toSkip = 0;

  function add(piece: string) {
    if (group.destination === 'skip' || (group.hidden && group.destination !== 'html')) return;
    group.pieces.push(piece);
  }

  function enter(destination: Destination) {
    if (group.destination === 'skip') return;
    group.destination = destination;
    if (destination === 'skip' || destination === 'html') return;
    group.pieces = [];
    aside.push(group);
  }

  function control(word: string, number: number) {
    const destination = DESTINATIONS.get(word);
    if (destination) enter(destination);
    else if (optional && !TRANSPARENT.has(word)) enter('skip');
    optional = word === '*';
    if (word === 'uc') group.fallback = number;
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

  TOKEN.lastIndex = source.indexOf('{');
  for (let token = TOKEN.exec(source); token; token = TOKEN.exec(source)) {
    const { word, number, symbol, hex, brace, plain } = token.groups ?? {};
    if (plain) {
      const unbroken = plain.replace(/[\r\n]/g, '');
      add(unbroken.slice(skipFallback(unbroken.length)));
    } else if (hex) add(decodeAs(encoding, fromHex(hex).subarray(skipFallback(hex.length / 4))));
    else if (brace) {
      if (brace === '{') outer.push(group);
      group = brace === '{' ? { ...group } : (outer.pop() ?? group);
      toSkip = 0;
    } else control(word ?? symbol ?? '', Number(number ?? 1));
  }

  const contentsOf = (wanted: Destination) =>
    aside.filter(({ destination }) => destination === wanted).map(({ pieces }) => pieces.join(''));
  const pictures = contentsOf('picture').filter((hex) => /^\s*(?:89504e47|ffd8ff)/i.test(hex));
  const files: Member[] = [
    ...pictures.map((hex, index) => ({
      name: `picture ${index + 1}`,
      inline: true,
      open: () => fromHex(hex),
    })),
    ...contentsOf('object').map((hex, index) => ({ name: `object ${index + 1}`, open: () => fromHex(hex) })),
  ];
  const fields = contentsOf('field').map((field) => field.replace(/"\s+\\l\s+"/, '#'));
  return { isHtml, text: [text.join(''), ...(isHtml ? [] : fields)].join('\n'), files };
}

export const read: Reader = async ({ bytes }, output) => {
  const { isHtml, text, files } = parseRtf(bytes);
  if (isHtml) await addHtml(text, output);
  else output.add(text);
  await output.addMembers(files);
};
