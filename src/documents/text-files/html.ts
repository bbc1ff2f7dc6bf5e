import { base64Bytes, percentDecode } from '../../text/encodings.ts';
import { createTextBuilder } from '../budget.ts';
import { addTrait } from '../part.ts';
import type { Member, Output, Reader } from '../reader.ts';
import { collectLinks, type Link } from './html-links.ts';
import { type Attributes, type MarkupVisitor, together, walkMarkup, withoutMailto } from './markup.ts';
import { traitsOfPage } from './page-traits.ts';

/** Tags that may stand inside a name without breaking it. */
export const INLINE_TAGS = new Set(
  'a abbr b bdi bdo big cite code del em font i ins kbd mark nobr q s samp small span strike strong sub tt u var wbr'.split(
    ' ',
  ),
);

/** Two links side by side are two values. */
const ONE_VALUE_EACH = new Set(['a', 'code']);

/** `<ann@example.com>` and `<https://example.com>` are text that only looks like a tag. */
const VALUE_AS_TAG_NAME = /^[^\s/]*(?:[@.]|:\/)/;
/** So is `<see example.com>`. A long word may be a hash. */
const VALUE_AS_ATTRIBUTE_NAME = /[.@]|\w{32}/;
const MAY_HOLD_VALUE = /[.@:]|\w{32}/;
/** Most attributes are no more than this. */
const SIZE_OR_WORD = /^[^.@:]{0,31}$/;

const ADDRESS_ATTRIBUTE = /^(?:href|src|action|formaction|background|poster|data)$/;
/** Namespaces, schemas and classes look like indicators, and are none. */
const TECHNICAL_ATTRIBUTE = /^(?:xmlns|xsi:|class$)/;
const URL_IN_STYLE = /https?:\/\/[^\s"')]+/gi;
const CDATA_MARKS = /^\[CDATA\[|\]\]$/g;
const BASE_TAG = /<base\s/i;

const ADDRESS = {
  web: /^https?:/i,
  /** A browser mends `https:example.com` and `https:///example.com`. */
  withoutTwoSlashes: /^https?:(?!\/\/[^/\\])/i,
  withBackslashInPath: /^https?:[^?#]*\\/i,
  /** The brackets are those of a defanged one. */
  withScheme: /^[a-z][\w+.[\]-]*:/i,
  /** What it names comes with the page or the mail. */
  embedded: /^\s*(?:data|cid):/i,
  /** Up to the content, with the media type and its parameters (RFC 2397). */
  dataHeader: /^\s*data:([^;,]{0,100})([^,]{0,200}),/i,
};

export type { Link };

/** The address that a browser would go to. One that is whole and plain stays as it is written. */
export function resolve(written: string, base?: string): string {
  // A browser drops line ends inside a link, and phishing mails count on that.
  const address = written.replace(/[\t\r\n]/g, '').trim();
  const isOdd = ADDRESS.withoutTwoSlashes.test(address) || ADDRESS.withBackslashInPath.test(address);
  const isRelative = base && !ADDRESS.withScheme.test(address) && !address.startsWith('#');
  if ((isOdd || isRelative) && URL.canParse(address, base)) return new URL(address, base).href;
  return ADDRESS.web.test(address) ? address.replaceAll(' ', '%20') : withoutMailto(address);
}

function valuesIn(attribute: string, value: string, base?: string): string[] {
  if (TECHNICAL_ATTRIBUTE.test(attribute) || ADDRESS.embedded.test(value)) return [];
  if (attribute === 'style') return value.match(URL_IN_STYLE) ?? [];
  const meant = ADDRESS_ATTRIBUTE.test(attribute) ? resolve(value, base) : value;
  return MAY_HOLD_VALUE.test(meant) ? [meant] : [];
}

function isTextInBrackets(written: string, attributes: Attributes): boolean {
  for (const [name, value] of attributes) if (!value && VALUE_AS_ATTRIBUTE_NAME.test(name)) return true;
  return VALUE_AS_TAG_NAME.test(written);
}

/** A `data:` address is a file of its own: a picture that may be a QR code, a page, or a smuggled download. */
function fileIn(value: string, download?: string): Member | undefined {
  const found = ADDRESS.dataHeader.exec(value);
  if (!found) return undefined;
  const [header, type = '', parameters = ''] = found;
  if (type.includes('font')) return undefined;
  const content = percentDecode(value.slice(header.length));
  const bytes = /base64/i.test(parameters) ? base64Bytes(content) : new TextEncoder().encode(content);
  if (!bytes) return undefined;
  return { name: download || `inline ${type || 'text'}`, type, inline: !download, open: () => bytes };
}

export interface ParsedHtml {
  /** With the addresses that only attributes and comments hold. */
  text: string;
  links: Link[];
  files: Member[];
  base?: string;
}

/** Reads a page or an XML document. The visitors `alongside` share its walk. */
export function parseHtml(source: string, alongside: MarkupVisitor[] = []): ParsedHtml {
  const output = createTextBuilder();
  const files: Member[] = [];
  const base = baseOf(source);
  const links = collectLinks((href) => resolve(href, base));
  // Held until the line ends, so that they cannot land in the middle of a name.
  let hidden: string[] = [];
  let lineIsOpen = false;
  let lastClosed = '';

  function endLine() {
    if (lineIsOpen) output.add('\n');
    for (const value of hidden) output.add(`${value}\n`);
    hidden = [];
    lineIsOpen = false;
  }

  function addText(text: string) {
    lastClosed = '';
    links.text(text);
    if (!lineIsOpen && !text.trim()) return;
    output.add(text);
    lineIsOpen = true;
  }

  function readAttributes(attributes: Attributes) {
    for (const [attribute, value] of attributes) {
      if (SIZE_OR_WORD.test(value) && !ADDRESS_ATTRIBUTE.test(attribute)) continue;
      for (const found of valuesIn(attribute, value, base)) hidden.push(found);
      const file = fileIn(value, attributes.get('download'));
      if (file) files.push(file);
    }
  }

  const visitor: MarkupVisitor = {
    text: addText,
    open(name, attributes, written) {
      if (isTextInBrackets(written, attributes)) return addText(` ${written} `);
      const followsItsLike = name === lastClosed && ONE_VALUE_EACH.has(name);
      if (!INLINE_TAGS.has(name) || followsItsLike) endLine();
      readAttributes(attributes);
      links.open(name, attributes);
    },
    close(name) {
      lastClosed = name;
      links.close(name);
      if (!INLINE_TAGS.has(name)) endLine();
    },
    comment(comment) {
      links.comment(comment);
      hidden.push(comment.replace(CDATA_MARKS, '').replaceAll('&amp;', '&'));
    },
  };
  walkMarkup(source, false, together([visitor, ...alongside]));
  endLine();
  return { text: output.toString(), links: links.all(), files, base };
}

/** The first `<base>` counts, also for links that stand before it. */
export function baseOf(source: string): string | undefined {
  if (!BASE_TAG.test(source)) return undefined;
  let base: string | undefined;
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

export const read: Reader = ({ text }, output) => {
  for (const trait of traitsOfPage(text)) addTrait(output.part, trait);
  return addHtml(text, output);
};

/** Text that was copied out of a page's source: its entities are decoded, and its angle brackets are text. */
export const readEntities: Reader = ({ text }, output) => addHtml(text.replaceAll('<', '&lt;'), output);
