import { LINK } from '../../text/grammar.ts';
import { defang } from '../../text/refang.ts';
import { baseOf, INLINE_TAGS, resolve } from '../text-files/html.ts';
import { walkMarkup } from '../text-files/markup.ts';
import { describeTarget } from './link-target.ts';

/** It is stored with every run. What is inspected has no such limit. */
const LONGEST_BODY = 200_000;

const UNSEEN_TAGS = new Set(['style', 'script', 'title']);
const CELL_TAGS = new Set(['td', 'th']);

const describePicture = (alt?: string) => (alt ? `[picture: ${alt}]` : '[picture]');

/** A page as a reader sees it, and if asked, with each link's target after it. */
export function htmlAsText(html: string, { withTargets = false } = {}): string {
  const base = baseOf(html);
  const target = (href: string) => (withTargets ? ` [${describeTarget(resolve(href, base))}]` : '');
  const pieces: string[] = [];
  // It is written where its link ends.
  let openTarget = '';
  let unseenTag = '';
  let isPreformatted = false;

  function endLink() {
    pieces.push(openTarget);
    openTarget = '';
  }

  function separate(name: string) {
    if (CELL_TAGS.has(name)) pieces.push(' ');
    else if (!INLINE_TAGS.has(name) && name !== 'img') pieces.push('\n');
  }

  walkMarkup(html, false, {
    text(text) {
      if (!unseenTag) pieces.push(isPreformatted ? text : text.replace(/\s+/g, ' '));
    },
    open(name, attributes) {
      if (UNSEEN_TAGS.has(name)) unseenTag = name;
      if (name === 'pre') isPreformatted = true;
      if (name === 'a') endLink();
      separate(name);
      const [href, action] = [attributes.get('href'), attributes.get('action')];
      if (name === 'img') pieces.push(describePicture(attributes.get('alt')));
      if (name === 'a' && href) openTarget = target(href);
      if (name === 'area' && href) pieces.push(target(href));
      if (name === 'form' && action) pieces.push(`A form that sends to${target(action)}\n`);
    },
    close(name) {
      if (name === unseenTag) unseenTag = '';
      if (name === 'pre') isPreformatted = false;
      if (name === 'a') endLink();
      if (name !== 'br') separate(name);
    },
  });
  endLink();
  return pieces.join('');
}

/** Tidy, cut to length, and with no address that a ticket would make a link of. */
export function toReadable(text: string): string | undefined {
  const lines = text.split('\n').map((line) => line.trim());
  const tidy = lines
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
  const shown = tidy.slice(0, LONGEST_BODY).replace(LINK, defang);
  const rest = tidy.length - LONGEST_BODY;
  if (rest > 0) return `${shown}\n\n[${rest.toLocaleString('en')} more characters are not shown.]`;
  return shown || undefined;
}
