import { type Attributes, walkMarkup } from './markup.ts';

export interface Link {
  text: string;
  href: string;
}

/** Any shape of Outlook's drawing language can be a button. */
const VML_SHAPE = /^v:(?:roundrect|rect|oval|shape|image|group|line|polyline|arc|curve)$/;
/** A browser shows the text before and after these apart. */
const BREAKING_TAG = /^(?:br|p|div|center|li|tr|td|th|h[1-6])$/;

/** `<!--[if mso]> … <![endif]-->` is a comment to all but Outlook. */
const CONDITION = /^\s*\[if\s([^\]]{1,200})\]/i;
const NOT_OUTLOOK = /^[\s(]*![\s(]*(?:mso|vml)[\s)]*$/i;
const END_OF_CONDITION = /\[endif\]\s*$/i;
const COMMENT_START = /<!--/g;

/** The links of one mail program's view of a page. */
function createView(resolve: (href: string) => string) {
  const links: Link[] = [];
  // A button's shape may hold an anchor, or stand in one.
  const opened = new Map<string, Link>();
  const kindOf = (name: string) => (name === 'a' ? 'anchor' : VML_SHAPE.test(name) && 'shape');

  function text(piece: string) {
    for (const link of opened.values()) link.text += piece;
  }

  function open(name: string, attributes: Attributes) {
    if (opened.size && BREAKING_TAG.test(name)) text(' ');
    const href = attributes.get('href');
    const kind = href && kindOf(name);
    if (!kind) return;
    const link = { text: '', href: resolve(href) };
    opened.set(kind, link);
    links.push(link);
  }

  function close(name: string) {
    if (!opened.size) return;
    if (BREAKING_TAG.test(name)) text(' ');
    const kind = kindOf(name);
    if (kind) opened.delete(kind);
  }

  return { links, text, open, close };
}

/** Follows a walk through a page, for the links that a browser shows and those that only Outlook does. */
export function collectLinks(resolve: (href: string) => string) {
  const [browser, outlook] = [createView(resolve), createView(resolve)];
  let views = [browser, outlook];

  return {
    text(text: string) {
      for (const view of views) view.text(text);
    },
    open(name: string, attributes: Attributes) {
      for (const view of views) view.open(name, attributes);
    },
    close(name: string) {
      for (const view of views) view.close(name);
    },
    comment(comment: string) {
      const [start, condition = ''] = CONDITION.exec(comment) ?? [];
      if (NOT_OUTLOOK.test(condition)) views = [browser];
      else if (start) {
        const markup = comment.slice(comment.indexOf('>') + 1 || comment.length);
        walkMarkup(markup.replace(COMMENT_START, '<!'), false, outlook);
      }
      if (END_OF_CONDITION.test(comment)) views = [browser, outlook];
    },
    all(): Link[] {
      const keyOf = ({ href, text }: Link) => `${href}\n${text.trim()}`;
      const known = new Set(browser.links.map(keyOf));
      return [...browser.links, ...outlook.links.filter((link) => !known.has(keyOf(link)))];
    },
  };
}
