import { walkMarkup } from './markup.ts';
import { createTextBuilder } from './text-builder.ts';

/** Tags that may stand inside a name without breaking it. */
const INLINE = new Set(
  'a abbr b bdi bdo big cite code del em font i ins kbd mark nobr q s samp small span strike strong sub sup tt u var wbr'.split(
    ' ',
  ),
);

/** `<ann@example.com>` and `<https://example.com>` are text that only looks like a tag. */
const NOT_A_TAG = /^[^\s/]*(?:[@.]|:\/)/;

function valuesIn(name: string, value: string): string[] {
  if (/^(xmlns|xsi:|class$)/.test(name) || /^\s*(data|cid):/i.test(value)) return [];
  if (name === 'style') return [...value.matchAll(/https?:\/\/[^\s"')]+/gi)].map(([url]) => url);
  if (!/[.@:]|\w{32}/.test(value)) return [];
  // A browser drops line ends inside a link, and phishing mails count on that.
  return [/^(href|src|action)$/.test(name) ? value.replace(/[\t\r\n]/g, '').replace(/^mailto:/i, '') : value];
}

/** The text of a page or XML document, with the addresses that only its attributes and comments hold. */
export function readHtml(source: string): string {
  const output = createTextBuilder();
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
      if (!INLINE.has(name) || (name === lastClosed && /^(a|code)$/.test(name))) endLine();
      for (const [attribute, value] of attributes)
        for (const found of valuesIn(attribute, value)) hidden.push(found);
    },
    close(name) {
      lastClosed = name;
      if (!INLINE.has(name)) endLine();
    },
    comment: (comment) => hidden.push(comment.replace(/^\[CDATA\[|\]\]$/g, '')),
  });
  endLine();
  return output.toString();
}
