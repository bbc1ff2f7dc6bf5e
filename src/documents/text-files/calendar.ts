import { base64Bytes } from '../../text/encodings.ts';
import type { Member, Reader } from '../reader.ts';
import { parseHtml } from './html.ts';

/** Long lines are folded wherever they reach the margin (RFC 5545 §3.1). */
const FOLD = /(?:\r\n?|\n)[ \t]/g;
/** RFC 5545 §3.3.11. */
const ESCAPE = /\\([nN,;\\])/g;
/** With its parameters and its content. */
const INLINE_FILE = /^(?:ATTACH|PHOTO|LOGO)(;[^:]*ENCODING=(?:BASE64|b)\b[^:]*):(.*)/i;
const FILE_NAME = /FILENAME="?([^;"]+)/i;
/** Outlook's copy of the description. */
const HTML_DESCRIPTION = /^X-ALT-DESC/i;

function textOf(line: string): string {
  const text = line.replace(ESCAPE, (_, sign: string) => (sign.toLowerCase() === 'n' ? '\n' : sign));
  return HTML_DESCRIPTION.test(line) ? parseHtml(text).text : text;
}

function fileIn(line: string): Member | undefined {
  const [, parameters = '', encoded] = INLINE_FILE.exec(line) ?? [];
  const bytes = encoded && base64Bytes(encoded);
  if (!bytes) return undefined;
  return { name: FILE_NAME.exec(parameters)?.[1] ?? 'attachment', open: () => bytes };
}

/** iCalendar and vCard. */
export const read: Reader = async ({ text }, output) => {
  const files: Member[] = [];
  const lines: string[] = [];
  for (const line of text.replace(FOLD, '').split(/[\r\n]+/)) {
    const file = fileIn(line);
    if (file) files.push(file);
    lines.push(file ? '' : textOf(line));
  }
  output.add(lines.join('\n'));
  await output.addMembers(files);
};
