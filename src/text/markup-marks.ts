import { LINK } from './grammar.ts';

/** As in `https://a,https://b`, or Markdown's `[https://a](https://b)`. */
const SEPARATOR_BEFORE_LINK = /(?:[,;|]|[\]`)]\(?)(?=https?:\/\/)/gi;
const BRACKET_OR_BACKTICK = /[`()[\]]/g;
/** A mark that stands before a link is expected after it. */
const PAIRED_MARK = /(?:\*{1,3}|_{1,2}|~~|\+{1,3}|['|])$/;
const MAX_MARK_LENGTH = 3;
const FINAL_PUNCTUATION = /[.,;:!?]{1,3}$/;
const MARKDOWN_BACKSLASH = /\\(?=[_*~&#])/g;
/** Markdown's emphasis or AsciiDoc's passthrough, around a name or an address with no scheme. */
const MARKED_NAME = /(?<=^|[\s`])(_{1,2}|\+{1,3})([a-z\d][\w.@/:?=&%-]{1,250}[a-z\d/])\1(?!\w)/gi;

/** Room for an IPv6 address. */
const MAX_OWN_BRACKETS_LENGTH = 50;
const BRACKETED_ADDRESS = /^\[[\da-f:.]+\]/i;
const BRACKETED_INDEX = /^\[[\w-]*\](?:[=[&/]|\.\w)/;

/** AsciiDoc puts a link's text in brackets after it; `?a[]=1` and `http://[::1]/` are the link's own. */
function isLinkText(link: string, at: number): boolean {
  const brackets = link.slice(at, at + MAX_OWN_BRACKETS_LENGTH);
  const isAddress = /[/=]/.test(link.charAt(at - 1)) && BRACKETED_ADDRESS.test(brackets);
  return !isAddress && !BRACKETED_INDEX.test(brackets);
}

/** The first backtick, link text, or bracket that closes what the link did not open. */
function foreignBracketIn(link: string): number | undefined {
  const depth = { '(': 0, '[': 0 };
  for (const { 0: sign, index } of link.matchAll(BRACKET_OR_BACKTICK)) {
    if (sign === '`' || (sign === '[' && isLinkText(link, index))) return index;
    if (sign === '(' || sign === '[') depth[sign]++;
    else if (--depth[sign === ')' ? '(' : '['] < 0) return index;
  }
  return undefined;
}

/** A quote or a bar ends the link wherever it stands. Emphasis only does at the end. */
function closingMarkIn(link: string, before: string): number | undefined {
  // Slack writes <link|text>.
  const mark = before.endsWith('<') ? '|' : PAIRED_MARK.exec(before)?.[0];
  if (!mark) return undefined;
  const closing = /['|]/.test(mark)
    ? link.indexOf(mark)
    : link.replace(FINAL_PUNCTUATION, '').length - mark.length;
  return link.startsWith(mark, closing) ? closing : undefined;
}

function detachLink(link: string, at: number, text: string): string {
  const before = text.slice(Math.max(0, at - MAX_MARK_LENGTH), at);
  const end = foreignBracketIn(link) ?? closingMarkIn(link, before);
  const address = link.slice(0, end).replace(MARKDOWN_BACKSLASH, '');
  return end ? `${address} ${link.slice(end)}` : address;
}

/** Sets links apart from the marks of Markdown, AsciiDoc and their like, and from a link that follows in a list. */
export const detachMarks = (text: string) =>
  text
    .replace(SEPARATOR_BEFORE_LINK, ' $&')
    .replace(LINK, detachLink)
    .replace(MARKED_NAME, (written, _mark, name: string) => (name.includes('.') ? name : written));
