import { createTextBuilder } from '../budget.ts';
import { walkMarkup } from '../text/markup.ts';

const SEPARATORS = new Map(
  Object.entries({
    p: '\n',
    br: '\n',
    cr: '\n',
    comment: '\n',
    text: '\n',
    v: '\n',
    tab: '\t',
    noBreakHyphen: '-',
  }),
);
/** Runs, comments, and a chart's cached values. */
const TEXT_ELEMENTS = new Set(['t', 'text', 'v']);

/** Runs are joined, since an editor splits a word wherever it likes. Field codes hold links, and follow their paragraph. */
export function readProse(xml: string): string {
  const output = createTextBuilder();
  let inside = '';
  let fields = '';
  let raised = false;
  walkMarkup(xml, true, {
    open(name, attributes) {
      inside = name;
      if (name === 'r') raised = false;
      if (name === 'vertAlign') raised = attributes.get('val') === 'superscript';
      if (name === 'txbxContent') output.add('\n');
      if (name === 'fldChar' || name === 'fldSimple') fields += ` ${attributes.get('instr') ?? ''}`;
      // VML shapes carry their link themselves.
      if (attributes.get('href')?.includes(':')) fields += ` ${attributes.get('href')} `;
    },
    text(text) {
      // A raised run is a footnote's number, and no part of the value before it.
      if (TEXT_ELEMENTS.has(inside)) output.add(raised ? ` ${text} ` : text);
      if (inside === 'instrText') fields += text;
    },
    close(name) {
      inside = '';
      output.add(SEPARATORS.get(name) ?? '');
      if (name !== 'p' || !fields) return;
      output.add(`${fields.replace(/"\s+\\l\s+"/g, '#')}\n`);
      fields = '';
    },
  });
  return output.toString() + fields;
}

/** Excel writes control characters as `_x000D_`. */
const unescapeCell = (text: string) =>
  text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));

interface Cell {
  text: string;
  type?: string;
  formula: string;
}

/** Serves both a sheet's cells (`c`) and the shared strings (`si`), which are built alike. */
function walkCells(xml: string, onCell: (cell: Cell) => void, onRowEnd?: () => void) {
  let inside = '';
  let cell: Cell = { text: '', formula: '' };
  let phonetic = false;
  walkMarkup(xml, true, {
    open(name, attributes) {
      inside = name;
      if (name === 'rPh') phonetic = true;
      if (name === 'c' || name === 'si') cell = { text: '', formula: '', type: attributes.get('t') };
    },
    text(piece) {
      if ((inside === 't' || inside === 'v') && !phonetic) cell.text += piece;
      if (inside === 'f') cell.formula += piece;
    },
    close(name) {
      inside = '';
      if (name === 'rPh') phonetic = false;
      if (name === 'c' || name === 'si') onCell({ ...cell, text: unescapeCell(cell.text) });
      if (name === 'row') onRowEnd?.();
    },
  });
}

export function readSharedStrings(xml: string): string[] {
  const strings: string[] = [];
  walkCells(xml, ({ text }) => strings.push(text));
  return strings;
}

export function readSheet(xml: string, shared: string[]): string {
  const output = createTextBuilder();
  function addCell({ text, type, formula }: Cell) {
    if (text) output.add(`${type === 's' ? (shared[Number(text)] ?? '') : text}\t`);
    if (/HYPERLINK|:\/\//i.test(formula)) output.add(`${formula}\t`);
  }
  walkCells(xml, addCell, () => output.add('\n'));
  return output.toString();
}

/** The attributes of every element with one of these names. */
export function elementsIn(xml: string, ...names: string[]): Map<string, string>[] {
  const found: Map<string, string>[] = [];
  walkMarkup(xml, true, { open: (name, attributes) => names.includes(name) && found.push(attributes) });
  return found;
}

/** Data connections, DDE links and VML keep their addresses in attributes. */
export function readAddresses(xml: string): string {
  const values: string[] = [];
  walkMarkup(xml, true, {
    open(_name, attributes) {
      for (const [name, value] of attributes) {
        if (/^(?:url|connection|command|sourceFile|odcFile|ddeTopic|href|src)$/.test(name))
          values.push(unescapeCell(value));
      }
    },
  });
  return values.join('\n').replace(/;(?=[\w ]+=)/g, '; ');
}
