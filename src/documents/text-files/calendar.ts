import { base64Bytes } from '../../text/encodings.ts';
import type { Member, Reader } from '../reader.ts';
import { parseHtml } from './html.ts';

const INLINE_FILE = /^(?:ATTACH|PHOTO|LOGO)(;[^:]*ENCODING=(?:BASE64|b)\b[^:]*):(.*)/i;

/** RFC 5545 §3.3.11. */
const unescapeText = (line: string) =>
  line.replace(/\\([nN,;\\])/g, (_, sign) => (/n/i.test(sign) ? '\n' : sign));

/** iCalendar and vCard, whose long lines are folded wherever they reach the margin (RFC 5545 §3.1). */
export const read: Reader = async ({ text }, output) => {
  const files: Member[] = [];
  const lines = text
    .replace(/(?:\r\n?|\n)[ \t]/g, '')
    .split(/[\r\n]+/)
    .map((line) => {
      const [, parameters = '', encoded] = INLINE_FILE.exec(line) ?? [];
      const bytes = encoded && base64Bytes(encoded);
      if (!bytes) return /^X-ALT-DESC/i.test(line) ? parseHtml(unescapeText(line)).text : unescapeText(line);
      files.push({ name: /FILENAME="?([^;"]+)/i.exec(parameters)?.[1] ?? 'attachment', open: () => bytes });
      return '';
    });
  output.add(lines.join('\n'));
  await output.addMembers(files);
};
