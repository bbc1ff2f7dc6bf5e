import Papa from 'papaparse';
import type { Reader } from '../reader.ts';
import { unescapeJson } from './json.ts';

/** In order of preference, where as many lines have one as another. */
const DELIMITERS = ['\t', ';', ',', '|'];
/** The separator is judged by this many characters. */
const HEAD_LENGTH = 50_000;
/** The parser searches to the end for each quote that does not close a cell, so it gets a little at a time. */
const BLOCK_LENGTH = 8000;

/** Excel's first line, which names the separator. */
const SEPARATOR_HINT = /^"?sep=(.)"?\r?\n/i;
const QUOTED_CELL = /"[^"\n]*"/g;
const HEADER_ROW = /^[\w ]+[\t;,|]/;
const JSON_OPENING = /[{[]\s*"/;

/** The separator that most lines have, so that a title above the header does not mislead. */
function guessDelimiter(source: string): string | undefined {
  const lines = source
    .slice(0, HEAD_LENGTH)
    .replace(QUOTED_CELL, '')
    .split('\n')
    .filter((line) => line.trim() && !line.startsWith('#'));
  const linesWith = (delimiter: string) => lines.filter((line) => line.includes(delimiter)).length;
  const [best = ','] = DELIMITERS.toSorted((a, b) => linesWith(b) - linesWith(a));
  const isInMostLines = linesWith(best) > lines.length / 2;
  const standsBeforeUrl = linesWith(`${best}http`) > 0;
  const hasHeader = HEADER_ROW.test(lines[0] ?? '');
  // Otherwise it is one column, and its commas are data.
  return isInMostLines || standsBeforeUrl || hasHeader ? best : undefined;
}

/** Each block ends with a line. */
function blocksOf(source: string): string[] {
  const blocks: string[] = [];
  for (let start = 0; start < source.length; ) {
    const lineEnd = source.indexOf('\n', start + BLOCK_LENGTH);
    const end = lineEnd < 0 ? source.length : lineEnd + 1;
    blocks.push(source.slice(start, end));
    start = end;
  }
  return blocks;
}

/** Log exports keep a whole JSON event in one cell. */
const unescapeCell = (cell: string) => (JSON_OPENING.test(cell) ? unescapeJson(cell) : cell);

function withTabs(block: string, delimiter: string): string {
  const { data, errors } = Papa.parse<string[]>(block, { delimiter, newline: '\n' });
  // After a stray quote the cells are uncertain; splitting at every separator still keeps the values apart.
  if (errors.length) return block.replaceAll(delimiter, '\t');
  return data.map((cells) => cells.map(unescapeCell).join('\t')).join('\n');
}

/** Cells come out with tabs between them: a comma would pass for part of a URL. */
export const read: Reader = ({ text }, output) => {
  const [hint = '', declared] = SEPARATOR_HINT.exec(text) ?? [];
  const source = text.slice(hint.length).replace(/\r\n?/g, '\n');
  const delimiter = declared ?? guessDelimiter(source) ?? '\t';
  const blocks = blocksOf(source).map((block) => withTabs(block, delimiter));
  output.add(blocks.join(''));
};
