import { InputError } from '../text/limits.ts';
import { ENCRYPTED_DATA, SIGNED_DATA } from './cms.ts';
import { type Input, loadReader, type Reader } from './reader.ts';
import { sniffMarkup, type TextKind } from './sniff.ts';
import { mayHoldMail } from './sniff-mail.ts';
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
  /** A binary format is known by its first bytes, read as Windows-1252. Any one of these will do. */
  signatures?: RegExp[];
  is?: BinaryKind;
  /** An archive that may be a mailbox, and as such may be larger than other files. */
  mayHoldMails?: boolean;
  /** A text format is known by its file's name or media type… */
  label?: RegExp;
  /** …or else by what the text looks like. */
  kind?: TextKind;
  /** What the rest is worth if its end is missing. By default all of a binary file is in doubt, and a text's last word. */
  whenCutOff?: 'reader knows' | 'lines may be wrapped';
  /** Fetches the reader. Whatever else it needs is asked for at once, so that no import waits for another. */
  load(): Promise<Reader>;
}

/** A PDF may have this many bytes of anything before its own. */
const HEAD_LENGTH = 1024;

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: file signatures
const SIGNATURES = {
  zip: /^PK[\x03\x05\x07][\x04\x06\x08]/,
  gzip: /^\x1f\u2039\x08/,
  tar: /^.{257}ustar/s,
  sevenZip: /^7z\xbc\xaf/,
  rar: /^Rar!\x1a/,
  bzip2: /^BZh\d1AY/,
  xz: /^\xfd7zXZ/,
  cabinet: /^MSCF\0/,

  pdf: /^\W{0,8}%PDF-/,
  /** It takes an object too, since a text may speak of a PDF's first bytes. */
  pdfAfterOtherBytes: /%PDF-\d\.\d[\r\n].*\d+ \d+ obj/s,
  /** Word opens one that lacks the `f`, and malware counts on that. */
  rtf: /^\W{0,3}\{\\rt/,
  compoundFile: /^\xd0\xcf\x11\xe0/,
  winmail: /^x\u0178>"/,

  png: /^\u2030PNG/,
  jpeg: /^\xff\xd8\xff/,
  gif: /^GIF8[79]a/,
  webp: /^RIFF.{4}WEBP/s,
  bmp: /^BM.{4}\0{4}/s,
  tiff: /^(?:II\*\0|MM\0\*)/,
  heicOrAvif: /^.{4}ftyp(?:hei|avi)/s,

  /** A text may begin with these letters too, but has no zero byte. */
  windowsProgram: /^MZ.{0,60}\0/s,
  linuxProgram: /^\x7fELF/,
  macProgram: /^\xcf\xfa\xed\xfe/,
  shortcut: /^L\0\0\0\x01\x14\x02\0/,
};
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: file signatures

function from(fetchReader: () => Promise<{ read: Reader }>, ...alsoNeeded: (() => Promise<unknown>)[]) {
  // Even of a script that is loaded, an import takes a turn of the event loop, which a mailbox would pay for each mail.
  let loaded: Reader | undefined;
  return async () => {
    if (loaded) return loaded;
    const modules = Promise.all([fetchReader(), ...alsoNeeded.map((fetchModule) => fetchModule())]);
    const [{ read }] = await loadReader(modules);
    loaded = read;
    return read;
  };
}

/** A format that is named and hashed, but not read. */
function unread(what: string, advice = '') {
  const refuse: Reader = () => {
    throw new InputError(`This is ${what}. ${advice}`.trim());
  };
  return async () => refuse;
}

/** Nothing is passed over: a program's hash is what there is to ask about. */
const noteProgram: Reader = (_input, { part }) => {
  if (part.file) Object.assign(part.file, { isProgram: true, listed: true });
};

const html = () => import('./text-files/html.ts');
const suffixes = () => import('./public-suffixes.ts');

export const RTF: Format = {
  signatures: [SIGNATURES.rtf],
  is: 'an RTF document',
  load: from(() => import('./office/rtf.ts'), html),
};

/** The first that fits counts. */
const FORMATS: Format[] = [
  {
    signatures: [SIGNATURES.zip],
    is: 'a zip archive',
    mayHoldMails: true,
    load: from(() => import('./archive/zip.ts')),
  },
  {
    signatures: [SIGNATURES.gzip],
    is: 'an archive',
    mayHoldMails: true,
    load: from(() => import('./archive/gzip.ts')),
  },
  {
    signatures: [SIGNATURES.tar],
    is: 'an archive',
    mayHoldMails: true,
    whenCutOff: 'reader knows',
    load: from(() => import('./archive/tar.ts')),
  },
  {
    signatures: [SIGNATURES.pdf, SIGNATURES.pdfAfterOtherBytes],
    is: 'a PDF',
    load: from(() => import('./pdf/pdf.ts'), suffixes),
  },
  RTF,
  {
    signatures: [SIGNATURES.compoundFile],
    is: 'an Outlook or old Office file',
    load: from(() => import('./mail/msg.ts'), html, suffixes),
  },
  {
    signatures: [
      SIGNATURES.png,
      SIGNATURES.jpeg,
      SIGNATURES.gif,
      SIGNATURES.webp,
      SIGNATURES.bmp,
      SIGNATURES.tiff,
      SIGNATURES.heicOrAvif,
    ],
    is: 'a picture',
    load: from(() => import('./image/image.ts')),
  },
  {
    signatures: [SIGNATURES.windowsProgram, SIGNATURES.linuxProgram, SIGNATURES.macProgram],
    is: 'a program',
    load: async () => noteProgram,
  },
  {
    signatures: [SIGNATURES.shortcut],
    is: 'a Windows shortcut',
    load: unread('a Windows shortcut, whose target is not read'),
  },
  {
    signatures: [SIGNATURES.sevenZip, SIGNATURES.rar, SIGNATURES.bzip2, SIGNATURES.xz, SIGNATURES.cabinet],
    is: 'an archive',
    load: unread('an archive in a format that is not read', 'Unpack it, and open the files inside.'),
  },
  {
    signatures: [SIGNATURES.winmail],
    load: unread(
      'Outlook’s winmail.dat, which is not read',
      'Open the mail in Outlook, and save it as .msg.',
    ),
  },
  { signatures: [SIGNED_DATA], is: 'signed data', load: from(() => import('./mail/signed-data.ts')) },
  {
    signatures: [ENCRYPTED_DATA],
    is: 'encrypted data',
    load: unread('encrypted (S/MIME)', 'Ask its recipient for a decrypted copy.'),
  },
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
  const head = decodeAs('windows-1252', bytes.subarray(0, HEAD_LENGTH));
  return FORMATS.find(({ signatures }) => signatures?.some((signature) => signature.test(head)));
}

const formatLabelled = (name: string, type = '') =>
  FORMATS.find(({ label }) => label?.test(`${name}\n${type}`));

/** A file whose name promises a web page, say, is read as one, however it begins. */
export const mayBeMbox = (name: string) => (formatLabelled(name)?.kind ?? 'mail') === 'mail';

/** Nothing for plain text. */
export function textFormatOf({ name, type, text }: Input, mayBeMail = true): Format | undefined {
  const labelled = formatLabelled(name, type);
  if (labelled) return labelled;
  const kind = mayBeMail && mayHoldMail(text) ? 'mail' : sniffMarkup(text);
  return kind && FORMATS.find((format) => format.kind === kind);
}

/** The part of the mail reader that works on stored facts. */
export const loadMailInterpreter = () => loadReader(import('./mail/own-domains.ts'));
