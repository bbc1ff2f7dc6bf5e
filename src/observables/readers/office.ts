import { InputError } from '../limits.ts';
import { walkMarkup } from './markup.ts';
import { createTextBuilder } from './text-builder.ts';
import { unzipText } from './unzip.ts';

const SHEET = /^xl\/worksheets\/[^/]+\.xml$/i;
const SHARED_STRINGS = /^xl\/sharedStrings\.xml$/i;
const PROSE =
  /^(word\/(document|header|footer|footnotes|endnotes|comments)|ppt\/(slides\/slide|notesSlides\/notesSlide)|xl\/(comments(\/comment)?|drawings\/drawing))\d*\.xml$/i;
const RELATIONSHIPS = /^(word|xl|ppt)\/.*\.rels$/i;

type Add = (text: string) => void;

const SEPARATORS = new Map(
  Object.entries({ p: '\n', br: '\n', cr: '\n', comment: '\n', tab: '\t', noBreakHyphen: '-' }),
);

/** Runs are joined, since an editor splits a word wherever it likes. Field codes hold links, and follow their paragraph. */
function readProse(xml: string, add: Add) {
  let inside = '';
  let fields = '';
  walkMarkup(xml, true, {
    open(name, attributes) {
      inside = name;
      if (name === 'fldChar' || name === 'fldSimple') fields += ` ${attributes.get('instr') ?? ''}`;
    },
    text(text) {
      if (inside === 't') add(text);
      if (inside === 'instrText') fields += text;
    },
    close(name) {
      inside = '';
      const separator = SEPARATORS.get(name);
      if (separator) add(separator);
      if (name !== 'p' || !fields) return;
      add(`${fields}\n`);
      fields = '';
    },
  });
}

/** Excel writes control characters as `_x000D_`. */
const unescapeCell = (text: string) =>
  text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));

/** Serves both a sheet's cells (`c`) and the shared strings (`si`), which are built alike. */
function walkCells(
  xml: string,
  onCell: (text: string, type: string | undefined, formula: string) => void,
  onRowEnd?: () => void,
) {
  let [inside, text, formula] = ['', '', ''];
  let type: string | undefined;
  let phonetic = false;
  walkMarkup(xml, true, {
    open(name, attributes) {
      inside = name;
      if (name === 'rPh') phonetic = true;
      if (name === 'c' || name === 'si') [text, formula, type] = ['', '', attributes.get('t')];
    },
    text(part) {
      if ((inside === 't' || inside === 'v') && !phonetic) text += part;
      if (inside === 'f') formula += part;
    },
    close(name) {
      inside = '';
      if (name === 'rPh') phonetic = false;
      if (name === 'c' || name === 'si') onCell(unescapeCell(text), type, formula);
      if (name === 'row') onRowEnd?.();
    },
  });
}

function readSheet(xml: string, shared: string[], add: Add) {
  walkCells(
    xml,
    (text, type, formula) => {
      if (text) add(`${type === 's' ? (shared[Number(text)] ?? '') : text}\t`);
      if (/HYPERLINK/i.test(formula)) add(`${formula}\t`);
    },
    () => add('\n'),
  );
}

function readLinks(xml: string, add: Add) {
  walkMarkup(xml, true, {
    open(_name, attributes) {
      if (attributes.get('TargetMode') === 'External')
        add(`${attributes.get('Target')?.replace(/^mailto:/i, '')}\n`);
    },
  });
}

/** Word, Excel and PowerPoint files in their ZIP-based formats. */
export function readOffice(bytes: Uint8Array): string {
  const wanted = new RegExp(
    [SHEET, SHARED_STRINGS, PROSE, RELATIONSHIPS].map(({ source }) => source).join('|'),
    'i',
  );
  const parts = [...unzipText(bytes, wanted)].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  const named = (pattern: RegExp) => parts.filter(([name]) => pattern.test(name)).map(([, xml]) => xml);
  if (!named(SHEET).length && !named(PROSE).length) {
    throw new InputError(
      'This is an archive, but no docx, xlsx or pptx file. Unpack it, or save it in one of those formats.',
    );
  }
  const output = createTextBuilder();
  const shared: string[] = [];
  for (const xml of named(SHARED_STRINGS)) walkCells(xml, (text) => shared.push(text));
  for (const xml of named(SHEET)) readSheet(xml, shared, output.add);
  // The body comes before the comments and footers whose names sort ahead of it.
  const body = named(/^word\/document/i);
  for (const xml of new Set([...body, ...named(PROSE)])) readProse(xml, output.add);
  for (const xml of named(RELATIONSHIPS)) readLinks(xml, output.add);
  return output.toString();
}
