import { InputError } from '../text/limits.ts';
import { ENCRYPTED_DATA, SIGNED_DATA } from './cms.ts';
import { loadReader, type Reader } from './reader.ts';
import type { TextKind } from './sniff.ts';
import { decodeAs } from './text-files/decode.ts';
import { readJson } from './text-files/json.ts';

/** What a binary format is called, in a sentence. */
export type BinaryKind =
  | 'a zip archive'
  | 'an archive'
  | 'a PDF'
  | 'an RTF document'
  | 'an Outlook or old Office file'
  | 'a picture'
  | 'a program'
  | 'a Windows shortcut'
  | 'signed data'
  | 'encrypted data';

export interface Format {
  /** A binary format is known by its first bytes, read as Windows-1252. */
  signature?: RegExp;
  is?: BinaryKind;
  /** A text format is known by its file's name or media type… */
  label?: RegExp;
  /** …or else by what the text looks like. */
  kind?: TextKind;
  /** What the rest is worth if its end is missing. By default all of a binary file is in doubt, and a text's last word. */
  whenCutOff?: 'reader knows' | 'lines may be wrapped';
  /** Fetches the reader. Whatever else it needs is asked for at once, so that no import waits for another. */
  load(): Promise<Reader>;
}

const from =
  (fetchModule: () => Promise<{ read: Reader }>, ...needed: (() => Promise<unknown>)[]) =>
  async () => {
    const [{ read }] = await loadReader(
      Promise.all([fetchModule(), ...needed.map((fetchMore) => fetchMore())]),
    );
    return read;
  };

/** A format that is named and hashed, but not read. */
const unread =
  (what: string, advice = '') =>
  async () =>
  () => {
    throw new InputError(`This is ${what}. ${advice}`.trim());
  };

/** Nothing is passed over: a program's hash is what there is to ask about. */
const noteProgram: Reader = (_input, { part }) => {
  if (part.file) Object.assign(part.file, { isProgram: true, listed: true });
};

const html = () => import('./text-files/html.ts');
const suffixes = () => import('./public-suffixes.ts');

export const FORMATS: Format[] = [
  // biome-ignore-start lint/suspicious/noControlCharactersInRegex: file signatures
  {
    signature: /^PK[\x03\x05\x07][\x04\x06\x08]/,
    is: 'a zip archive',
    load: from(() => import('./archive/zip.ts')),
  },
  { signature: /^\x1f\u2039\x08/, is: 'an archive', load: from(() => import('./archive/gzip.ts')) },
  {
    signature: /^.{257}ustar/s,
    is: 'an archive',
    whenCutOff: 'reader knows',
    load: from(() => import('./archive/tar.ts')),
  },
  {
    signature: /^\W{0,8}%PDF-|%PDF-\d\.\d[\r\n].*\d+ \d+ obj/s,
    is: 'a PDF',
    load: from(() => import('./pdf/pdf.ts'), suffixes),
  },
  { signature: /^\W{0,3}\{\\rtf?/, is: 'an RTF document', load: from(() => import('./office/rtf.ts'), html) },
  {
    signature: /^\xd0\xcf\x11\xe0/,
    is: 'an Outlook or old Office file',
    load: from(() => import('./mail/msg.ts'), html, suffixes),
  },
  {
    signature:
      /^(?:\u2030PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|BM.{4}\0{4}|II\*\0|MM\0\*|.{4}ftyp(?:hei|avi))/s,
    is: 'a picture',
    load: from(() => import('./image/image.ts')),
  },
  {
    signature: /^MZ.{0,60}\0|^\x7fELF|^\xcf\xfa\xed\xfe/s,
    is: 'a program',
    load: async () => noteProgram,
  },
  {
    signature: /^L\0\0\0\x01\x14\x02\0/,
    is: 'a Windows shortcut',
    load: unread('a Windows shortcut, whose target is not read'),
  },
  {
    signature: /^(?:7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ|MSCF\0)/,
    is: 'an archive',
    load: unread('an archive in a format that is not read', 'Unpack it, and open the files inside.'),
  },
  {
    signature: /^x\u0178>"/,
    load: unread(
      'Outlook’s winmail.dat, which is not read',
      'Open the mail in Outlook, and save it as .msg.',
    ),
  },
  {
    signature: SIGNED_DATA,
    is: 'signed data',
    load: from(() => import('./mail/signed-data.ts')),
  },
  {
    signature: ENCRYPTED_DATA,
    is: 'encrypted data',
    load: unread('encrypted (S/MIME)', 'Ask its recipient for a decrypted copy.'),
  },
  // biome-ignore-end lint/suspicious/noControlCharactersInRegex: file signatures
  {
    label: /\.(?:emlx?|mbox|mht|mhtml)$|^message\/rfc822$/im,
    kind: 'mail',
    whenCutOff: 'lines may be wrapped',
    load: from(() => import('./mail/eml.ts'), html, suffixes),
  },
  { label: /\.(?:x?html?|xml|svg)$|^text\/html$/im, kind: 'html', load: from(html) },
  { kind: 'entities', load: async () => (await loadReader(html())).readEntities },
  { label: /\.(?:jsonl?|ndjson|har)$/im, kind: 'json', load: async () => readJson },
  { label: /\.(?:csv|tsv)$|^text\/csv$/im, kind: 'table', load: from(() => import('./text-files/table.ts')) },
  {
    label: /\.(?:ics|vcf)$|^text\/calendar$/im,
    kind: 'calendar',
    whenCutOff: 'lines may be wrapped',
    load: from(() => import('./text-files/calendar.ts'), html),
  },
];

export function binaryFormatOf(bytes: Uint8Array): Format | undefined {
  const head = decodeAs('windows-1252', bytes.subarray(0, 1024));
  return FORMATS.find(({ signature }) => signature?.test(head));
}
