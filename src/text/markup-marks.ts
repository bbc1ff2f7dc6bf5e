import { LINK } from './grammar.ts';

/** A mark that stands before a link is expected after it. */
const PAIRED_MARK = /(?:\*{1,3}|_{1,2}|~~|\+{1,3}|['|])$/;
/** Markdown's emphasis or AsciiDoc's passthrough, around a name or an address with no scheme. */
const MARKED_NAME = /(?<=^|[\s`])(_{1,2}|\+{1,3})([a-z\d][\w.@/:?=&%-]{1,250}[a-z\d/])\1(?!\w)/gi;

/** AsciiDoc puts a link's text in brackets after it; `?a[]=1` and `http://[::1]/` are the link's own. */
function isLinkText(link: string, at: number): boolean {
  const isOwn = /[/=]/.test(link.charAt(at - 1)) && /^\[[\da-f:.]+\]/i.test(link.slice(at, at + 50));
  return !isOwn && !/^\[[\w-]*\](?:[=[&/]|\.\w)/.test(link.slice(at, at + 50));
}

function endOfLink(link: string, before: string): number {
  const depth = { '(': 0, '[': 0 };
  for (const { 0: sign, index } of link.matchAll(/[`()[\]]/g)) {
    if (sign === '`' || (sign === '[' && isLinkText(link, index))) return index;
    if (sign === '(' || sign === '[') depth[sign]++;
    else if (depth[sign === ')' ? '(' : '[']-- === 0) return index;
  }
  // Slack writes <link|text>.
  const mark = before.endsWith('<') ? '|' : PAIRED_MARK.exec(before)?.[0];
  if (!mark) return link.length;
  const closing = /['|]/.test(mark)
    ? link.indexOf(mark)
    : link.replace(/[.,;:!?]{1,3}$/, '').length - mark.length;
  return link.startsWith(mark, closing) && closing > 0 ? closing : link.length;
}

/** Sets links apart from the marks of Markdown, AsciiDoc and their like, and from a link that follows in a list. */
export function detachMarks(text: string): string {
  return text
    .replace(/([,;|]|\]\(?|[`)]\(?)(?=https?:\/\/)/gi, (separator) =>
      separator === '|' ? ' |' : ` ${separator}`,
    )
    .replace(LINK, (link: string, at: number, whole: string) => {
      const end = endOfLink(link, whole.slice(Math.max(0, at - 3), at));
      const address = link.slice(0, end).replace(/\\(?=[_*~&#])/g, '');
      return end < link.length ? `${address} ${link.slice(end)}` : address;
    })
    .replace(MARKED_NAME, (written, _mark, name: string) => (name.includes('.') ? name : written));
}
