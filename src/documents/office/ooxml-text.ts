import type { Passage } from '../../text/passage.ts';
import { createTextBuilder } from '../budget.ts';
import type { Attributes, MarkupVisitor } from '../text-files/markup.ts';
import {
  createTrackedText,
  LEAST_RAISE_IN_HALF_POINTS,
  passagesOf,
  type RunStyle,
  withFragments,
} from './tracked-text.ts';

/** It is shown a part's XML, and hands its text to the `add` that it was made with, at the latest at `end`. */
export interface PartReader extends MarkupVisitor {
  end(): void;
}

export type AddText = (text: string | Passage[]) => void;

/** What follows each of these elements. */
const SEPARATORS = new Map(
  Object.entries({
    br: '\n',
    cr: '\n',
    tc: '\n',
    comment: '\n',
    text: '\n',
    v: '\n',
    txbxContent: '\n',
    tab: '\t',
    ptab: '\t',
    footnoteReference: ' ',
    endnoteReference: ' ',
    noBreakHyphen: '-',
  }),
);
/** Runs, comments, and a chart's cached values. */
const TEXT_ELEMENTS = new Set(['t', 'delText', 'text', 'v']);
const FIELD_CODES = new Set(['instrText', 'delInstrText']);
/** A run, a paragraph and a slide's field each begin with a format of their own. */
const FORMATTED = new Set(['r', 'p', 'fld']);

const CHANGES = new Map<string, 'deleted' | 'inserted'>([
  ['del', 'deleted'],
  ['moveFrom', 'deleted'],
  ['ins', 'inserted'],
  ['moveTo', 'inserted'],
]);

/** Word and PowerPoint describe a picture or shape in these, where a reader hears or hovers over it. */
const DESCRIBED = new Set(['docPr', 'cNvPr']);

/** In thousandths of a percent of the font's size. */
const LEAST_RAISED_BASELINE = 20_000;

export function raisesRun(name: string, attributes: Attributes): boolean {
  if (name === 'vertAlign') return attributes.get('val') === 'superscript';
  if (name === 'position') return Number(attributes.get('val')) >= LEAST_RAISE_IN_HALF_POINTS;
  return name === 'rPr' && Number(attributes.get('baseline')) >= LEAST_RAISED_BASELINE;
}

/** The texts that an element keeps in its attributes. An empty one sets two field codes apart. */
function asidesOf(name: string, attributes: Attributes): string[] {
  const asides: (string | undefined)[] = [];
  if (name === 'fldChar' || name === 'fldSimple') asides.push(attributes.get('instr') ?? '');
  if (DESCRIBED.has(name)) asides.push(attributes.get('descr'));
  // A watermark's text is an attribute, and VML shapes carry their link themselves.
  if (name === 'textpath') asides.push(attributes.get('string') ?? '');
  if (attributes.get('href')?.includes(':')) asides.push(attributes.get('href'));
  return asides.filter((aside) => aside !== undefined);
}

/** Runs are joined, since an editor splits a word wherever it likes. Field codes hold links, and follow the text. */
export function readProse(add: AddText): PartReader {
  const prose = createTrackedText();
  const asides = createTrackedText();
  /** How many of each are open. `pPr` holds a paragraph's properties, and `rPrChange` the format that a run had before. */
  const depth = { deleted: 0, inserted: 0, pPr: 0, rPrChange: 0 };
  let inside = '';
  let raised = false;
  let paragraphEnd: RunStyle = {};
  const changes = (raised = false): RunStyle => ({
    deleted: depth.deleted > 0,
    inserted: depth.inserted > 0,
    raised,
  });

  function count(name: string, step: number) {
    const counted = name === 'pPr' || name === 'rPrChange' ? name : CHANGES.get(name);
    if (counted) depth[counted] += step;
  }

  function addAside(text: string) {
    asides.add('\n');
    asides.add(text, changes());
    asides.add('\n');
  }

  return {
    open(name, attributes) {
      inside = name;
      count(name, 1);
      if (depth.pPr && CHANGES.has(name)) paragraphEnd = changes();
      if (FORMATTED.has(name)) raised = false;
      if (!depth.rPrChange && raisesRun(name, attributes)) raised = true;
      if (name === 'txbxContent') prose.add('\n');
      for (const aside of asidesOf(name, attributes)) addAside(aside);
    },
    text(text) {
      if (TEXT_ELEMENTS.has(inside)) prose.add(text, changes(raised));
      if (FIELD_CODES.has(inside)) asides.add(text, changes());
    },
    close(name) {
      inside = '';
      count(name, -1);
      const separator = SEPARATORS.get(name);
      // Among a paragraph's properties, `tab` is a tab stop.
      if (separator && !depth.pPr) prose.add(separator, changes());
      if (name !== 'p') return;
      prose.add('\n', paragraphEnd);
      paragraphEnd = {};
    },
    end: () => add(withFragments(passagesOf(prose, asides))),
  };
}

/** Excel writes control characters as `_x000D_`. */
const CELL_ESCAPE = /_x([\da-f]{4})_/gi;

export function unescapeCell(text: string): string {
  // This runs for every cell, and few have one.
  if (!text.includes('_x')) return text;
  return text.replace(CELL_ESCAPE, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}

const ADDRESS_ATTRIBUTE = /^(?:url|connection|command|sourceFile|odcFile|ddeTopic|href|src)$/;
/** In a connection string, the next setting would pass for the rest of a URL. */
const BETWEEN_SETTINGS = /;(?=[\w ]+=)/g;

/** Data connections, DDE links and VML keep their addresses in attributes. */
export function readAddresses(add: AddText): PartReader {
  const values = createTextBuilder();
  return {
    open(_name, attributes) {
      for (const [name, value] of attributes) {
        if (ADDRESS_ATTRIBUTE.test(name)) values.add(`${unescapeCell(value)}\n`);
      }
    },
    end: () => add(values.toString().replace(BETWEEN_SETTINGS, '; ')),
  };
}

/** The properties that an author types. The others are counts, dates and versions, which can look like addresses. */
const TYPED_PROPERTIES = new Set(['title', 'subject', 'description', 'keywords', 'keyword', 'HyperlinkBase']);

export function readProperties(add: AddText): PartReader {
  const values = createTextBuilder();
  let isTyped = false;
  return {
    open(name) {
      isTyped = TYPED_PROPERTIES.has(name);
    },
    text(text) {
      if (isTyped) values.add(text);
    },
    close() {
      if (isTyped) values.add('\n');
      isTyped = false;
    },
    end: () => add(values.toString()),
  };
}
