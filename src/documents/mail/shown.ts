import { collapseSpace } from '../../text/white-space.ts';
import { INLINE_TAGS } from '../text-files/html.ts';
import type { Attributes, MarkupVisitor } from '../text-files/markup.ts';

/** What a reader sees of a page, and what its styles hide. Only an element's own `style` is looked at. */
export interface Shown {
  shownText: string;
  hiddenText: string;
  pictureCount: number;
  asksForPassword: boolean;
}

interface Element {
  name: string;
  /** Nothing inside it can show itself again. */
  isHidden: boolean;
  /** An inner element can set a size of its own, as most templates do. */
  isTiny: boolean;
}

const NO_TEXT = new Set(['style', 'script', 'title', 'xml']);
const NO_END_TAG = new Set('area base br col embed hr img input link meta source wbr'.split(' '));

const HIDING_STYLE =
  /(?<![\w-])(?:display\s*:\s*none|visibility\s*:\s*hidden|opacity\s*:\s*0(?![.\d])|color\s*:\s*transparent)/i;
const OFF_SCREEN = /(?:left|top|text-indent)\s*:\s*-\d{4}/i;
const NO_HEIGHT = /(?<![\w-])(?:max-)?height\s*:\s*[01](?![.\d])/i;
const CUTS_OFF = /overflow\s*:\s*hidden/i;
/** Each way of hiding has one of these, and most styles have none. */
const MAY_HIDE = /none|hidden|opacity|transparent|-\d{4}/i;
const FONT_SIZE = /font-size\s*:\s*([\d.]+)\s*([a-z%]*)/i;
const LARGEST_PIXEL = 3;
/** An end tag closes one of the innermost few elements, or none. The bound keeps a flood of stray ones linear. */
const MAX_UNCLOSED = 50;

const hides = (style: string) =>
  MAY_HIDE.test(style) &&
  (HIDING_STYLE.test(style) || OFF_SCREEN.test(style) || (NO_HEIGHT.test(style) && CUTS_OFF.test(style)));

function isTinyIn(style: string): boolean | undefined {
  const [, size, unit] = FONT_SIZE.exec(style) ?? [];
  if (size === undefined) return undefined;
  return unit === 'px' || unit === 'pt' ? Number(size) <= 2 : Number(size) === 0;
}

const isPixel = (attributes: Attributes) =>
  ['width', 'height'].some((side) => Number.parseInt(attributes.get(side) ?? '', 10) <= LARGEST_PIXEL);

/** Of the element that an end tag closes. If it closes none, the place after the last. */
function placeOf(name: string, open: Element[]): number {
  const outermost = Math.max(0, open.length - MAX_UNCLOSED);
  for (let at = open.length - 1; at >= outermost; at--) if (open[at]?.name === name) return at;
  return open.length;
}

/** Follows a walk through a page. */
export function collectShown(): MarkupVisitor & { result(): Shown } {
  const shown: string[] = [];
  const hidden: string[] = [];
  const open: Element[] = [];
  let pictureCount = 0;
  let asksForPassword = false;

  function separate(name: string) {
    if (INLINE_TAGS.has(name)) return;
    shown.push('\n');
    hidden.push('\n');
  }

  return {
    text(text) {
      const inside = open.at(-1);
      if (NO_TEXT.has(inside?.name ?? '')) return;
      (inside?.isHidden || inside?.isTiny ? hidden : shown).push(collapseSpace(text));
    },
    open(name, attributes) {
      const outer = open.at(-1);
      const style = attributes.get('style') ?? '';
      const isHidden = !!outer?.isHidden || attributes.has('hidden') || hides(style);
      if (!isHidden) separate(name);
      if (name === 'img' && !isHidden && !isPixel(attributes)) pictureCount++;
      if (name === 'input' && attributes.get('type')?.toLowerCase() === 'password') asksForPassword = true;
      if (!NO_END_TAG.has(name)) open.push({ name, isHidden, isTiny: isTinyIn(style) ?? !!outer?.isTiny });
    },
    close(name) {
      const at = placeOf(name, open);
      if (open[at]?.isHidden) hidden.push(' ');
      else separate(name);
      while (open.length > at) open.pop();
    },
    result: () => ({ shownText: shown.join(''), hiddenText: hidden.join(''), pictureCount, asksForPassword }),
  };
}
