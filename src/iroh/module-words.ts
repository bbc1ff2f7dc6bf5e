import { asText } from './json.ts';
import { scrubTokens } from './secrets.ts';

const LONGEST = 160;
/** Of the Markdown, only this much is looked at. */
const LONGEST_SOURCE = 4000;

/** Log modules put a whole record into one of these, and a record can hold a password. */
const CODE_BLOCK = /(```|~~~).*?(?:\1|$)/gs;
const TABLE_ROW = /^ *\|.*/gm;

const LINK = /!?\[([^\]\n]{0,200})\]\([^)\n]{0,2000}\)/g;
const MARKS = /\*\*|`|^ *(?:#{1,6}|[>*-]) /gm;

/** A module's own words as one short line. */
export function clipped(value: unknown): string | undefined {
  const text = scrubTokens(asText(value)?.slice(0, LONGEST_SOURCE) ?? '');
  const characters = [...text.replace(/[\s\p{Cc}]+/gu, ' ').trim()];
  return characters.length > LONGEST
    ? `${characters.slice(0, LONGEST).join('')}…`
    : asText(characters.join(''));
}

/** The prose of a Markdown text, without its marks, code blocks and tables. */
export function proseOf(markdown: unknown): string | undefined {
  const source = asText(markdown)?.slice(0, LONGEST_SOURCE) ?? '';
  return clipped(
    source.replace(CODE_BLOCK, '').replace(TABLE_ROW, '').replace(LINK, '$1').replace(MARKS, ''),
  );
}
