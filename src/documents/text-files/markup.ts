import { Tokenizer } from 'htmlparser2';

export type Attributes = Map<string, string>;

export interface MarkupVisitor {
  /** `source` is the tag as written, between its angle brackets. */
  open?(name: string, attributes: Attributes, source: string): void;
  close?(name: string): void;
  text?(text: string): void;
  comment?(text: string): void;
}

/** HTML also reads `&copy=1` as ©, but in a report that is far more likely to be part of a URL. */
const MEANT_AS_ENTITY = /;$|^&(?:#|nbsp)/;

/** A link to a mail address gives the address. */
export const withoutMailto = (link: string) => link.replace(/^mailto:/i, '');

/** Lets several visitors share one walk, which costs more than any of them. */
export const together = (visitors: MarkupVisitor[]): MarkupVisitor => ({
  open(name, attributes, source) {
    for (const visitor of visitors) visitor.open?.(name, attributes, source);
  },
  close(name) {
    for (const visitor of visitors) visitor.close?.(name);
  },
  text(text) {
    for (const visitor of visitors) visitor.text?.(text);
  },
  comment(text) {
    for (const visitor of visitors) visitor.comment?.(text);
  },
});

/**
 * Streams through HTML or XML. No tree is built, so nothing is loaded or run, and depth costs nothing.
 * XML names lose their namespace prefix.
 */
export function walkMarkup(source: string, xmlMode: boolean, visitor: MarkupVisitor): void {
  let tagStart = 0;
  let tag = '';
  let attributes: Attributes = new Map();
  let attribute = '';
  let value = '';
  const nameAt = (start: number, end: number) => {
    const name = source.slice(start, end);
    return xmlMode ? name.slice(name.indexOf(':') + 1) : name.toLowerCase();
  };
  function open(end: number) {
    visitor.open?.(tag, attributes, source.slice(tagStart, end));
    tagStart = 0;
  }

  const tokenizer = new Tokenizer(
    { xmlMode, decodeEntities: true },
    {
      onopentagname(start, end) {
        tagStart = start;
        tag = nameAt(start, end);
        attributes = new Map();
      },
      onattribname(start, end) {
        attribute = nameAt(start, end);
        value = '';
      },
      onattribdata(start, end) {
        value += source.slice(start, end);
      },
      onattribentity(codePoint) {
        value += String.fromCodePoint(codePoint);
      },
      onattribend() {
        // A browser follows the first of two attributes with one name.
        if (!attributes.has(attribute)) attributes.set(attribute, value);
      },
      onopentagend: open,
      onselfclosingtag(end) {
        open(end);
        visitor.close?.(tag);
      },
      onclosetag: (start, end) => visitor.close?.(nameAt(start, end)),
      ontext: (start, end) => visitor.text?.(source.slice(start, end)),
      ontextentity(codePoint, end) {
        const written = source.slice(source.lastIndexOf('&', end - 1), end);
        visitor.text?.(MEANT_AS_ENTITY.test(written) ? String.fromCodePoint(codePoint) : written);
      },
      oncdata: (start, end, trailer) => visitor.text?.(source.slice(start, end - trailer)),
      oncomment: (start, end, trailer) => visitor.comment?.(source.slice(start, end - trailer)),
      ondeclaration() {},
      onprocessinginstruction: (start, end) => visitor.comment?.(source.slice(start, end)),
      onend() {
        // A tag that never ends was text after all.
        if (tagStart) visitor.text?.(` ${source.slice(tagStart)}`);
      },
    },
  );
  tokenizer.write(source);
  tokenizer.end();
}
