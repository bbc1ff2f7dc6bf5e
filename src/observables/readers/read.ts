import { byteLength, InputError, MAX_TEXT_BYTES, tooMuchText } from '../limits.ts';
import { refang } from '../refang.ts';
import { sniffText } from '../sniff.ts';
import { decodeText, utf16Encoding } from './decode.ts';
import { readJson } from './json.ts';
import { unwrapLinks } from './links.ts';

export interface Reading {
  /** Clean, and ready to send. */
  text: string;
  /** What was passed over. */
  warnings: string[];
}

/** A reader's code could not be fetched, which is no fault of the file. */
export class ReaderMissing extends Error {}

const load = <T>(module: Promise<T>) =>
  module.catch(() => {
    throw new ReaderMissing();
  });

const UNREADABLE: [signature: RegExp, message: string][] = [
  [
    /^(\u2030PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|II\*\0|MM\0\*|.{4}ftyp(hei|avi))/s,
    'This is an image, with no text to read. Run it through OCR, or type what it shows.',
  ],
  [
    /^\xd0\xcf.\xe0/s,
    'This is a locked or old Office file, or an Outlook .msg. Save it as an unlocked docx or xlsx, or as .eml.',
  ],
  [/^(.\u2039|7z\xbc\xaf|Rar!)/s, 'This is a compressed archive. Unpack it, and open the files inside.'],
];

const KINDS_BY_NAME = [
  [/\.(eml|mht|mhtml)$|^message\/rfc822$/im, 'mail'],
  [/\.(x?html?|xml|svg)$|^text\/html$/im, 'html'],
  [/\.(jsonl?|ndjson|har)$/im, 'json'],
  [/\.(csv|tsv)$|^text\/csv$/im, 'table'],
] as const;

const DEEPEST_MAIL = 5;

interface Context {
  warn(warning: string): void;
  depth: number;
}

async function readMessage(source: Uint8Array | string, { warn, depth }: Context): Promise<string> {
  if (depth > DEEPEST_MAIL)
    throw new InputError('Mails are nested too deeply here. Save the inner one, and open that.');
  const { readMail } = await load(import('./mail.ts'));
  return readMail(source, (name, type, bytes) =>
    readBytes(`${name}\n${type}`, bytes, { warn, depth: depth + 1 }).catch((error) => {
      if (error instanceof ReaderMissing) throw error;
      warn(`The attachment ${name} was not read. ${explain(error).message}`);
      return '';
    }),
  );
}

/** `label` is the file's name, and its media type on a second line if there is one. */
async function readSource(
  label: string,
  text: string,
  context: Context,
  bytes?: Uint8Array,
): Promise<string> {
  switch (KINDS_BY_NAME.find(([pattern]) => pattern.test(label))?.[1] ?? sniffText(text)) {
    case 'mail': {
      // Each part names its own charset, so the parser gets the bytes unless an editor has saved them anew.
      const untouched = bytes && !utf16Encoding(bytes) && bytes[0] === text.trimStart().charCodeAt(0);
      return readMessage(untouched ? bytes : text.trimStart(), context);
    }
    case 'html':
      return (await load(import('./html.ts'))).readHtml(text);
    case 'entities':
      return (await load(import('./html.ts'))).readHtml(text.replaceAll('<', '&lt;'));
    case 'table':
      return (await load(import('./table.ts'))).readTable(text);
    case 'json':
      return readJson(text);
    default:
      return text;
  }
}

/** What a file begins with counts for more than its name. */
async function readBytes(label: string, bytes: Uint8Array, context: Context): Promise<string> {
  const head = new TextDecoder('windows-1252').decode(bytes.subarray(0, 1024), { stream: true });
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the ZIP signature
  if (/^PK[\x03\x05]/.test(head)) return (await load(import('./office.ts'))).readOffice(bytes);
  if (/^\W{0,8}%PDF-/.test(head) || (/\.pdf$/im.test(label) && head.includes('%PDF-'))) {
    return (await load(import('./pdf.ts'))).readPdf(bytes, context.warn);
  }
  const refusal = UNREADABLE.find(([signature]) => signature.test(head));
  if (refusal) throw new InputError(refusal[1]);
  return readSource(label, decodeText(bytes), context, bytes);
}

/** macOS may save é as e and an accent, which would break a name in two. Bounded, since sorting marks is quadratic. */
const composeAccents = (text: string) => text.replace(/\p{L}\p{M}{1,8}/gu, (letter) => letter.normalize());

const explain = (error: unknown) =>
  error instanceof InputError || error instanceof ReaderMissing
    ? error
    : new InputError('The file is damaged or incomplete. Save or download it again.');

/** A file's bytes, or pasted text, as the clean text that IROH gets. */
export async function read(name: string, content: Uint8Array | string): Promise<Reading> {
  const warnings: string[] = [];
  const context = { warn: (warning: string) => warnings.push(warning), depth: 0 };
  const raw = await (typeof content === 'string'
    ? readSource('', content, context)
    : readBytes(name, content, context)
  ).catch((error) => {
    throw explain(error);
  });
  // Checked before cleaning too, to refuse quickly. Cleaning shortens a text, but hardly by a third.
  if (raw.length > MAX_TEXT_BYTES * 1.5) throw tooMuchText();
  const text = unwrapLinks(refang(composeAccents(raw))).trim();
  if (!text) throw new InputError('This is empty: there is no text in it. Check that it was saved whole.');
  if (byteLength(text) > MAX_TEXT_BYTES) throw tooMuchText();
  return { text, warnings };
}
