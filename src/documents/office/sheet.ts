import { createTextBuilder } from '../budget.ts';
import type { MarkupVisitor } from '../text-files/markup.ts';
import { type AddText, type PartReader, raisesRun, unescapeCell } from './ooxml-text.ts';

/** Past this many characters, a sheet's bare numbers and repeats are left out. They add no row, and would use up the text limit. */
const LONGEST_VERBATIM = 100_000;
const BARE_NUMBER = /^-?\d{1,20}(?:\.\d+)?(?:E[+-]?\d+)?$/i;

/** Rows are handed on in batches, so that those before the text limit are kept. */
const BATCH_LENGTH = 250_000;

/** The type of a cell that holds only its text's number. */
const SHARED_STRING = 's';
const FORMULA_WITH_LINK = /HYPERLINK|:\/\//i;
const HEADER_OR_FOOTER = /^(?:odd|even|first)(?:Header|Footer)$/;
/** What a cell's validation shows in a box. */
const MESSAGES = ['promptTitle', 'prompt', 'errorTitle', 'error'];

/** The codes that follow an `&` in a header or footer (ECMA-376 §18.3.1.39). */
const FONT = '"[^"]*"';
const SIZE = String.raw`\d{1,3}`;
const COLOUR = String.raw`K[\da-f]{2}[\da-f+-][\da-f]{3}`;
const EMPHASIS = '[BIUESOH]';
const SECTION_OR_FIELD = '[A-Z]';
const HEADER_CODE = new RegExp(`&(?:&|(${FONT}|${SIZE}|${COLOUR}|${EMPHASIS})|${SECTION_OR_FIELD})`, 'gi');

/** A style can change within a word; sections and fields end one. */
const withoutHeaderCodes = (header: string) =>
  header.replace(HEADER_CODE, (code, style?: string) => {
    if (code === '&&') return '&';
    return style ? '' : '\n';
  });

/** Serves both a sheet's cells (`c`) and the shared strings (`si`), which are built alike. */
function visitCells(onCell: (text: string, type: string | undefined, formula: string) => void) {
  let inside = '';
  let text = '';
  let formula = '';
  let type: string | undefined;
  let phonetic = false;
  let raised = false;

  function setRaised(isRaised: boolean) {
    if (isRaised !== raised) text += ' ';
    raised = isRaised;
  }

  return {
    open(name, attributes) {
      inside = name;
      if (name === 'rPh') phonetic = true;
      if (name === 'c' || name === 'si') {
        text = '';
        formula = '';
        type = attributes.get('t');
      }
      if (raisesRun(name, attributes)) setRaised(true);
    },
    text(piece) {
      if ((inside === 't' || inside === 'v') && !phonetic) text += piece;
      if (inside === 'f') formula += piece;
    },
    close(name) {
      inside = '';
      if (name === 'rPh') phonetic = false;
      if (name === 'r') setRaised(false);
      if (name === 'c' || name === 'si') onCell(unescapeCell(text), type, formula);
    },
  } satisfies MarkupVisitor;
}

export const collectSharedStrings = (strings: string[]): MarkupVisitor =>
  visitCells((text) => strings.push(text));

export function readSheet(add: AddText, shared: string[]): PartReader {
  const seen = new Set<string>();
  let batch = createTextBuilder();
  let length = 0;
  let handedOn = 0;
  let lengthAtRowStart = 0;
  let header: string | undefined;

  function write(text: string) {
    if (!text) return;
    if (length > LONGEST_VERBATIM && (seen.has(text) || BARE_NUMBER.test(text))) return;
    seen.add(text);
    batch.add(`${text}\t`);
    length += text.length + 1;
  }

  function handOn() {
    const text = batch.toString();
    batch = createTextBuilder();
    handedOn = length;
    add(text);
  }

  const cells = visitCells((text, type, formula) => {
    if (text) write(type === SHARED_STRING ? (shared[Number(text)] ?? '') : text);
    if (FORMULA_WITH_LINK.test(formula)) write(formula);
  });

  function endRow() {
    if (length > lengthAtRowStart) batch.add('\n');
    lengthAtRowStart = length;
    if (length - handedOn > BATCH_LENGTH) handOn();
  }

  return {
    open(name, attributes) {
      cells.open(name, attributes);
      if (HEADER_OR_FOOTER.test(name)) header = '';
      if (name === 'dataValidation') {
        for (const key of MESSAGES) write(unescapeCell(attributes.get(key) ?? ''));
      }
    },
    text(piece) {
      if (header === undefined) cells.text(piece);
      else header += piece;
    },
    close(name) {
      cells.close(name);
      if (header) write(withoutHeaderCodes(unescapeCell(header)));
      header = undefined;
      if (name === 'row') endRow();
    },
    end: handOn,
  };
}
