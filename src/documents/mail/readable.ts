import { LINK } from '../../text/grammar.ts';
import { defang } from '../../text/refang.ts';
import { collapseSpace } from '../../text/white-space.ts';
import { INLINE_TAGS } from '../text-files/html.ts';
import type { MarkupVisitor } from '../text-files/markup.ts';

/** It is stored with every run. What is inspected has no such limit. */
const LONGEST_BODY = 200_000;

const UNSEEN_TAGS = new Set(['style', 'script', 'title']);
const CELL_TAGS = new Set(['td', 'th']);

const describePicture = (alt?: string) => (alt ? `[picture: ${alt}]` : '[picture]');

/** Stands in a page's text where a link's target can be named. */
interface Target {
  href: string;
}

export interface PageText extends MarkupVisitor {
  /** With each link's target after it, if there is a way to describe one. */
  result(describeTarget?: (href: string) => string): string;
}

/** Follows a walk through a page, for its text as a reader sees it. */
export function collectText(): PageText {
  const pieces: (string | Target)[] = [];
  // It is written where its link ends.
  let openTarget: Target | undefined;
  let unseenTag = '';
  let isPreformatted = false;

  function endLink() {
    if (openTarget) pieces.push(openTarget);
    openTarget = undefined;
  }

  function separate(name: string) {
    if (CELL_TAGS.has(name)) pieces.push(' ');
    else if (!INLINE_TAGS.has(name) && name !== 'img') pieces.push('\n');
  }

  return {
    text(text) {
      if (!unseenTag) pieces.push(isPreformatted ? text : collapseSpace(text));
    },
    open(name, attributes) {
      if (UNSEEN_TAGS.has(name)) unseenTag = name;
      if (name === 'pre') isPreformatted = true;
      if (name === 'a') endLink();
      separate(name);
      const href = attributes.get(name === 'form' ? 'action' : 'href');
      if (name === 'img') pieces.push(describePicture(attributes.get('alt')));
      if (name === 'a' && href) openTarget = { href };
      if (name === 'area' && href) pieces.push({ href });
      if (name === 'form' && href) pieces.push('A form that sends to', { href }, '\n');
    },
    close(name) {
      if (name === unseenTag) unseenTag = '';
      if (name === 'pre') isPreformatted = false;
      if (name === 'a') endLink();
      if (name !== 'br') separate(name);
    },
    result(describeTarget) {
      endLink();
      const written = ({ href }: Target) => (describeTarget ? ` [${describeTarget(href)}]` : '');
      return pieces.map((piece) => (typeof piece === 'string' ? piece : written(piece))).join('');
    },
  };
}

const WHITE_SPACE = /\s{2,}/g;

/** White space between two lines keeps its line break, and at most one blank line. */
function withoutMargins(space: string): string {
  const lineBreak = space.indexOf('\n');
  if (lineBreak < 0) return space;
  return space.includes('\n', lineBreak + 1) ? '\n\n' : '\n';
}

/** Tidy, cut to length, and with no address that a ticket would make a link of. */
export function toReadable(text: string): string | undefined {
  const tidy = text.trim().replace(WHITE_SPACE, withoutMargins);
  const shown = tidy.slice(0, LONGEST_BODY).replace(LINK, defang);
  const rest = tidy.length - LONGEST_BODY;
  if (rest > 0) return `${shown}\n\n[${rest.toLocaleString('en')} more characters are not shown.]`;
  return shown || undefined;
}
