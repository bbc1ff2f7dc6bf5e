// Fills the frame from outside. Styles go in through the CSSOM, so the site's policy need not allow inline ones.

import DOMPurify from 'dompurify';
import {
  ALLOWED_ATTRIBUTES,
  ALLOWED_TAGS,
  CSS_PICTURE,
  type PreparedBody,
} from '../../../../documents/preview/prepared.ts';

/** It applies on top of the site's policy, and alone under the dev server, which has none. */
const FRAME_POLICY = "default-src 'none'; img-src blob:; base-uri 'none'; form-action 'none'";

export const EMPTY_DOCUMENT = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${FRAME_POLICY}"><meta http-equiv="x-dns-prefetch-control" content="off"><title>Mail</title>`;

const OUR_ATTRIBUTES = ['data-style', 'data-link', 'data-picture', 'data-absent', 'disabled'];

/** A mail program's defaults. In the first layer, a normal rule yields to the mail's and an important one beats them. */
const DEFAULT_STYLES = `@layer {
  :root { color-scheme: only light !important; overflow: auto !important; font: 14px system-ui, sans-serif; overflow-wrap: break-word }
  a[data-link] { cursor: help !important }
  a[data-link]:focus { outline: 2px solid #0b62c4 !important }
  a[data-link] { color: #00e; text-decoration: underline }
  img[data-absent] { display: inline-block; overflow: hidden; outline: 1px dashed #8a94a0; outline-offset: -1px }
}`;

/** Below this, text cannot be read, and the frame scrolls instead. */
const MIN_ZOOM = 0.45;
/** In pixels. The width of a page that overflows leaves its right margin out. */
const BODY_MARGIN = 8;

/** The worker has left only these in. This checks its work with the browser's own parser. */
const sanitize = (html: string) =>
  DOMPurify.sanitize(html, {
    ALLOWED_TAGS,
    ALLOWED_ATTR: [...ALLOWED_ATTRIBUTES, ...OUR_ATTRIBUTES],
    ADD_URI_SAFE_ATTR: ['data-style'],
    ALLOW_DATA_ATTR: false,
    ALLOW_ARIA_ATTR: false,
    WHOLE_DOCUMENT: true,
    RETURN_DOM: true,
  }) as HTMLElement;

/** `pictureUrls` are those of the body's pictures, in order. */
export function fillDocument(document: Document, body: PreparedBody, pictureUrls: string[]) {
  const view = document.defaultView;
  const clean = sanitize(body.html);
  if (!view) return;
  const withPictures = (css: string) =>
    css.replace(CSS_PICTURE, (_, index: string) => `url(${pictureUrls[Number(index)] ?? ''})`);
  const marked = <Found extends HTMLElement>(mark: string) =>
    document.querySelectorAll<Found>(`[data-${mark}]`);

  document.adoptedStyleSheets = [{ css: DEFAULT_STYLES, media: '' }, ...body.sheets].map(({ css, media }) => {
    // A document only takes the sheets of its own window.
    const sheet = new view.CSSStyleSheet({ media });
    sheet.replaceSync(withPictures(css));
    return sheet;
  });
  for (const { name, value } of clean.attributes) document.documentElement.setAttribute(name, value);
  const cleanBody = clean.querySelector('body') ?? document.createElement('body');
  document.body.replaceWith(document.importNode(cleanBody, true));

  for (const element of marked('style')) element.style.cssText = withPictures(element.dataset.style ?? '');
  for (const image of marked<HTMLImageElement>('picture'))
    image.src = pictureUrls[Number(image.dataset.picture)] ?? '';
  for (const link of marked('link')) {
    link.title = body.links[Number(link.dataset.link)]?.target ?? '';
    link.tabIndex = 0;
    if (link.localName === 'a') link.role = 'link';
  }
}

/** Shrinks a wide mail to the frame's width, as a phone does, and makes the frame as high as the mail. */
export function fitFrame(frame: HTMLIFrameElement) {
  const document = frame.contentDocument;
  if (!document?.body) return;
  const { documentElement: root, body } = document;
  frame.style.height = '0';
  body.style.removeProperty('zoom');
  if (root.scrollWidth > root.clientWidth)
    body.style.zoom = String(Math.max(MIN_ZOOM, root.clientWidth / (root.scrollWidth + BODY_MARGIN)));
  const scrollBar = (document.defaultView?.innerHeight ?? 0) - root.clientHeight;
  frame.style.height = `${root.scrollHeight + scrollBar + 1}px`;
}
