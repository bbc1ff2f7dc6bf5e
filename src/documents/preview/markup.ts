// Writes a mail's HTML anew from its tokens, so that the page never parses what the sender wrote.

import { baseOf, resolve } from '../text-files/html.ts';
import { type Attributes, walkMarkup } from '../text-files/markup.ts';
import { rewriteCss } from './css.ts';
import { describeLink } from './links.ts';
import type { PictureTable } from './pictures.ts';
import { ALLOWED_ATTRIBUTES, ALLOWED_TAGS, cssPicture, type PreparedBody } from './prepared.ts';

/** The page lays these out on its main thread. */
export const MAX_TAGS = 20_000;

const TAGS = new Set(ALLOWED_TAGS);
const ATTRIBUTES = new Set(ALLOWED_ATTRIBUTES);
/** A reader sees nothing of what is inside these. */
const UNSEEN_TAGS = new Set(['style', 'script', 'title', 'template', 'iframe', 'noembed', 'noframes']);
/** These have no box, and most have no end tag. */
const DROPPED_TAGS = new Set('area base embed frame frameset head link meta param source track'.split(' '));
const CONTROLS = new Set(['button', 'input', 'select', 'textarea']);
/** The browser would offer saved passwords to the first, and load a picture for the second. */
const UNSAFE_INPUT_TYPE = /^(?:password|image)$/i;
/** A style sheet can write text that is nowhere in the markup. */
const GENERATED_CONTENT = /(?<!-)content\s*:/i;
const FIRST_IN_SRCSET = /[^\s,]\S*[^\s,]/;
/** The slash in `<a href=x/>` belongs to the value. */
const QUOTE_OR_SPACE_AND_SLASH = /["'\s]\/$/;
/** A spacer or a tracking pixel is narrower or lower than this, and gets no outline. */
const SMALLEST_PICTURE = 8;

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (sign) => ESCAPES[sign] ?? '');

/** An unknown tag stays as a `span`, since its style may hide its text from the reader. */
function tagFor(name: string): string {
  if (name === 'form') return 'div';
  return TAGS.has(name) ? name : 'span';
}

function startTag(name: string, attributes: Attributes): string {
  const written = [...attributes].map(([attribute, value]) => ` ${attribute}="${escapeHtml(value)}"`);
  return `<${name}${written.join('')}>`;
}

/** Nothing for a tag that is no picture. */
function pictureAddressOf(name: string, attributes: Attributes): string | undefined {
  const src = attributes.get('src');
  if (name === 'img') return src || (FIRST_IN_SRCSET.exec(attributes.get('srcset') ?? '')?.[0] ?? '');
  if (name === 'image') return src ?? attributes.get('href') ?? attributes.get('xlink:href');
  if (name === 'video') return attributes.get('poster');
  return name === 'input' && attributes.get('type')?.toLowerCase() === 'image' ? src : undefined;
}

const isTiny = (attributes: Attributes) =>
  ['width', 'height'].some((side) => Number.parseFloat(attributes.get(side) ?? '') < SMALLEST_PICTURE);

function closesItself(attributes: Attributes, written: string): boolean {
  const lastValue = [...attributes.values()].at(-1) ?? '';
  return QUOTE_OR_SPACE_AND_SLASH.test(written) || (written.endsWith('/') && !lastValue.endsWith('/'));
}

export type Rewritten = Pick<PreparedBody, 'html' | 'sheets' | 'links' | 'isPartial' | 'isEmpty'>;

export function rewriteMarkup(source: string, pictures: PictureTable): Rewritten {
  const base = baseOf(source);
  const sheets: PreparedBody['sheets'] = [];
  const links: { label: string; href: string }[] = [];
  let html = '';
  let tagCount = 0;
  let isEmpty = true;
  let unseenTag = '';
  let selfClosedTag = '';
  let openLink: (typeof links)[number] | undefined;

  function pictureInCss(address: string): string {
    if (!address || address.startsWith('#')) return 'none';
    const picture = pictures.add(resolve(address, base));
    if (typeof picture !== 'number') return 'none';
    isEmpty = false;
    return cssPicture(picture);
  }

  function inlineStyleOf(attributes: Attributes): string {
    const background = attributes.get('background');
    const style = rewriteCss(attributes.get('style') ?? '', pictureInCss);
    return background ? `background-image:${pictureInCss(background)};${style}` : style;
  }

  function markPicture(address: string, kept: Attributes) {
    const picture = address ? pictures.add(resolve(address, base)) : 'missing';
    const alt = kept.get('alt')?.trim();
    isEmpty = false;
    if (openLink) openLink.label += alt ? ` [picture: ${alt}] ` : ' [picture] ';
    kept.set('alt', alt ?? '');
    if (typeof picture === 'number') kept.set('data-picture', String(picture));
    else if (!isTiny(kept)) kept.set('data-absent', '').set('alt', alt || `[${picture} picture]`);
  }

  function markLink(name: string, attributes: Attributes, kept: Attributes) {
    const isAnchor = name === 'a' || name === 'area';
    const href = isAnchor
      ? attributes.get('href')
      : attributes.get(name === 'form' ? 'action' : 'formaction');
    if (name === 'a') openLink = undefined;
    if (!href?.trim()) return;
    const link = { label: '', href: resolve(href, base) };
    kept.set('data-link', String(links.push(link) - 1));
    if (name === 'a') openLink = link;
    else link.label = isAnchor ? '[part of a picture]' : '[form]';
  }

  function openTag(name: string, attributes: Attributes) {
    const kept: Attributes = new Map([...attributes].filter(([attribute]) => ATTRIBUTES.has(attribute)));
    markLink(name, attributes, kept);
    if (DROPPED_TAGS.has(name)) return;
    const style = inlineStyleOf(attributes);
    if (style) kept.set('data-style', style);
    const address = pictureAddressOf(name, attributes);
    if (address !== undefined) markPicture(address, kept);
    if (UNSAFE_INPUT_TYPE.test(kept.get('type') ?? '')) kept.delete('type');
    if (CONTROLS.has(name)) {
      kept.set('disabled', '');
      isEmpty = false;
    }
    html += startTag(address === undefined ? tagFor(name) : 'img', kept);
  }

  walkMarkup(source, false, {
    text(text) {
      if (tagCount > MAX_TAGS) return;
      selfClosedTag = '';
      const sheet = sheets.at(-1);
      if (unseenTag === 'style' && sheet) sheet.css += text;
      if (unseenTag) return;
      if (openLink) openLink.label += text;
      if (text.trim()) isEmpty = false;
      html += escapeHtml(text);
    },
    open(name, attributes, written) {
      if (unseenTag || ++tagCount > MAX_TAGS) return;
      // HTML ignores the slash in `<a/>`, but the walker reports an end tag.
      selfClosedTag = TAGS.has(name) && closesItself(attributes, written) ? name : '';
      if (name === 'style') sheets.push({ css: '', media: attributes.get('media') ?? '' });
      if (UNSEEN_TAGS.has(name)) unseenTag = name;
      else openTag(name, attributes);
    },
    close(name) {
      const isWritten = name !== selfClosedTag;
      selfClosedTag = '';
      if (unseenTag) {
        if (name === unseenTag) unseenTag = '';
        return;
      }
      // A stray `</p>` or `</br>` makes an element.
      if (name === 'p' || name === 'br') tagCount += Number(isWritten);
      if (!isWritten || tagCount > MAX_TAGS || DROPPED_TAGS.has(name)) return;
      if (name === 'a') openLink = undefined;
      html += `</${tagFor(name)}>`;
    },
  });

  const rewrittenSheets = sheets.map(({ css, media }) => ({
    css: rewriteCss(css, pictureInCss),
    media: rewriteCss(media, pictureInCss),
  }));
  return {
    html,
    sheets: rewrittenSheets,
    links: links.map(describeLink),
    isPartial: tagCount > MAX_TAGS,
    isEmpty: isEmpty && !sheets.some(({ css }) => GENERATED_CONTENT.test(css)),
  };
}
