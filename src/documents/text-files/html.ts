import { base64Bytes, percentDecode } from '../../text/encodings.ts';
import { createTextBuilder } from '../budget.ts';
import type { Member, Output, Reader } from '../reader.ts';
import { walkMarkup } from './markup.ts';

/** Tags that may stand inside a name without breaking it. */
export const INLINE_TAGS = new Set(
  'a abbr b bdi bdo big cite code del em font i ins kbd mark nobr q s samp small span strike strong sub tt u var wbr'.split(
    ' ',
  ),
);

/** `<ann@example.com>` and `<https://example.com>` are text that only looks like a tag. */
const NOT_A_TAG = /^[^\s/]*(?:[@.]|:\/)/;

const ADDRESS_ATTRIBUTE = /^(?:href|src|action|formaction|background|poster|data)$/;

export interface Link {
  text: string;
  href: string;
}

/** The address that a browser would go to. One that is whole and plain stays as it is written. */
export function resolve(written: string, base?: string): string {
  // A browser drops line ends inside a link, and phishing mails count on that.
  const address = written.replace(/[\t\r\n]/g, '').trim();
  const isOdd = /^https?:(?!\/\/[^/\\])|^https?:[^?#]*\\/i.test(address);
  const isRelative = base && !/^[a-z][\w+.[\]-]*:|^#/i.test(address);
  if ((isOdd || isRelative) && URL.canParse(address, base)) return new URL(address, base).href;
  return /^https?:/i.test(address) ? address.replaceAll(' ', '%20') : address.replace(/^mailto:/i, '');
}

function valuesIn(name: string, value: string, base?: string): string[] {
  if (/^(xmlns|xsi:|class$)/.test(name) || /^\s*(data|cid):/i.test(value)) return [];
  if (name === 'style') return [...value.matchAll(/https?:\/\/[^\s"')]+/gi)].map(([url]) => url);
  const meant = ADDRESS_ATTRIBUTE.test(name) ? resolve(value, base) : value;
  return /[.@:]|\w{32}/.test(meant) ? [meant] : [];
}

/** A `data:` address is a file of its own: a picture that may be a QR code, a page, or a smuggled download. */
function fileIn(value: string, download?: string): Member | undefined {
  const [header, type = '', parameters = ''] = /^\s*data:([^;,]{0,100})([^,]{0,200}),/i.exec(value) ?? [];
  if (!header || /font/.test(type)) return undefined;
  const content = percentDecode(value.slice(header.length));
  const bytes = /base64/i.test(parameters) ? base64Bytes(content) : new TextEncoder().encode(content);
  return (
    bytes && { name: download || `inline ${type || 'text'}`, type, inline: !download, open: () => bytes }
  );
}

/** The text of a page or XML document, with the addresses that only its attributes and comments hold. */
export function parseHtml(source: string): { text: string; links: Link[]; files: Member[] } {
  const output = createTextBuilder();
  const links: Link[] = [];
  const files: Member[] = [];
  const base = baseOf(source);
  let openLink: Link | undefined;
  // Held until the line ends, so that they cannot land in the middle of a name.
  let hidden: string[] = [];
  let lineIsOpen = false;
  let lastClosed = '';

  function endLine() {
    if (lineIsOpen) output.add('\n');
    for (const value of hidden) output.add(`${value}\n`);
    [hidden, lineIsOpen] = [[], false];
  }
  function text(text: string) {
    lastClosed = '';
    if (!lineIsOpen && !text.trim()) return;
    output.add(text);
    if (openLink) openLink.text += text;
    lineIsOpen = true;
  }

  walkMarkup(source, false, {
    text,
    open(name, attributes, written) {
      const strayValue = [...attributes].some(
        ([attribute, value]) => !value && /[.@]|\w{32}/.test(attribute),
      );
      if (strayValue || NOT_A_TAG.test(written)) return text(` ${written} `);
      // Two links side by side are two values.
      if (!INLINE_TAGS.has(name) || (name === lastClosed && /^(a|code)$/.test(name))) endLine();
      for (const [attribute, value] of attributes) {
        for (const found of valuesIn(attribute, value, base)) hidden.push(found);
        const file = fileIn(value, attributes.get('download'));
        if (file) files.push(file);
      }
      const href = name === 'a' && attributes.get('href');
      if (!href) return;
      openLink = { text: '', href: resolve(href, base) };
      links.push(openLink);
    },
    close(name) {
      lastClosed = name;
      if (name === 'a') openLink = undefined;
      if (!INLINE_TAGS.has(name)) endLine();
    },
    comment: (comment) => hidden.push(comment.replace(/^\[CDATA\[|\]\]$/g, '').replaceAll('&amp;', '&')),
  });
  endLine();
  return { text: output.toString(), links, files };
}

/** The first `<base>` counts, also for links that stand before it. */
export function baseOf(source: string): string | undefined {
  let base: string | undefined;
  if (!/<base\s/i.test(source)) return undefined;
  walkMarkup(source, false, {
    open(name, attributes) {
      if (name === 'base') base ??= attributes.get('href');
    },
  });
  return base && URL.canParse(base) ? base : undefined;
}

export async function addHtml(source: string, output: Output) {
  const { text, files } = parseHtml(source);
  output.add(text);
  await output.addMembers(files);
}

export const read: Reader = ({ text }, output) => addHtml(text, output);

/** Text that was copied out of a page's source: its entities are decoded, and its angle brackets are text. */
export const readEntities: Reader = ({ text }, output) => addHtml(text.replaceAll('<', '&lt;'), output);
