import { revealed } from '../../text/reveal.ts';

/** Excel looks past spaces and quotes. More than can be looked past here count as a formula too. */
const FORMULA = String.raw`[ "\u00a0]{0,64}[=+\-@＝＋－＠]|[ "\u00a0]{65}`;

const AT_START_OF_LINE = new RegExp(`^(?=${FORMULA})`);
/** Where its list separator is a semicolon, Excel starts a cell after each, quoted or not. */
const AT_START_OF_CELL = new RegExp(`(^|;)(?=${FORMULA})`, 'g');

// In both, control characters are spelled out, and an apostrophe keeps a spreadsheet from reading a formula.

export const asCopiedLine = (text: string) => revealed(text).replace(AT_START_OF_LINE, "'");

export function asCsvCell(text: string): string {
  const safe = revealed(text).replace(AT_START_OF_CELL, "$1'");
  return /[",;\s]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** RFC 4180, with Excel's byte-order mark. */
export const asCsvFile = (lines: string[]) => `\ufeff${lines.join('\r\n')}\r\n`;
