import Papa from 'papaparse';
import type { Reader } from '../reader.ts';
import { unescapeJson } from './json.ts';

/** The separator that most lines have, so that a title above the header does not mislead. */
function guessDelimiter(source: string): string | undefined {
  const lines = source
    .slice(0, 50_000)
    .replace(/"[^"\n]*"/g, '')
    .split('\n')
    .filter((line) => line.trim() && !line.startsWith('#'));
  const linesWith = (delimiter: string) => lines.filter((line) => line.includes(delimiter)).length;
  const [best = ','] = ['\t', ';', ',', '|'].sort((a, b) => linesWith(b) - linesWith(a));
  // Most lines, or any separator right before a new URL; otherwise it is one column, and its commas are data.
  const separates =
    linesWith(best) * 2 > lines.length ||
    linesWith(`${best}http`) > 0 ||
    /^[\w ]+[\t;,|]/.test(lines[0] ?? '');
  return separates ? best : undefined;
}

/** Log exports keep a whole JSON event in one cell. */
const unescapeCell = (cell: string) => (/[{[]\s*"/.test(cell) ? unescapeJson(cell) : cell);

/** Cells come out with tabs between them: a comma would pass for part of a URL. */
function cellsApart(text: string): string {
  const [hint = '', declared] = /^"?sep=(.)"?\r?\n/i.exec(text) ?? [];
  const source = text.slice(hint.length).replace(/\r\n?/g, '\n');
  const delimiter = declared ?? guessDelimiter(source) ?? '\t';
  // The parser searches to the end for each quote that does not close a cell, so it gets a little at a time.
  return blocksOf(source)
    .map((block) => {
      const { data, errors } = Papa.parse<string[]>(block, { delimiter, newline: '\n' });
      // After a stray quote the cells are uncertain; splitting at every separator still keeps the values apart.
      return errors.length
        ? block.replaceAll(delimiter, '\t')
        : data.map((cells) => cells.map(unescapeCell).join('\t')).join('\n');
    })
    .join('');
}

function blocksOf(source: string): string[] {
  const blocks: string[] = [];
  for (let start = 0; start < source.length; ) {
    const end = source.indexOf('\n', start + 8000) + 1 || source.length;
    blocks.push(source.slice(start, end));
    start = end;
  }
  return blocks;
}

export const read: Reader = ({ text }, output) => output.add(cellsApart(text));
