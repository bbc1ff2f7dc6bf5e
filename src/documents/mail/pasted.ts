import { fromByteText, toByteText } from './byte-text.ts';
import { bare, isBlank, mayBeginHeaders, readBlock } from './pasted-block.ts';

// Headers that went through a viewer, a chat or a ticket come indented, double-spaced, without their folding or in one line.

/** From at the start of a line, after any margin. */
const FROM_LINE = /^[ \t>\xc2\xa0]{0,200}from:/im;
const HYPHENATED_NAME = String.raw`[A-Z]\w{0,30}(?:-\w{1,30}){1,9}`;
const SPACE_BEFORE_NAME = new RegExp(` (?=(?:${HYPHENATED_NAME}|Received|From|To|Cc|Subject|Date): )`, 'g');
const BREAK_AND_BLANK_LINE = /\n[^\S\n]*\n/g;

/** One of these beside From tells a mail's headers from a quotation of a few. */
const TRANSPORT_NAMES = ['received', 'authentication-results', 'message-id', 'mime-version'];

const isFolded = (line = '') => /^[ \t]/.test(line);

/** A mail parser would read the lines as they are meant. */
const isWellFormed = (written: string[], meant: string[]) =>
  written.every((line, index) => (isFolded(meant[index]) ? isFolded(line) : line === meant[index]));

/** The first line is the blank one that follows the last header. */
const singleSpaced = (body: string[]) =>
  ['', ...body].join('\n').replace(BREAK_AND_BLANK_LINE, '\n').split('\n').slice(1);

/** If every line has a blank one after it, so have those of the body, whose parts and encodings depend on that. */
function mendBody(body: string[], headers: string[], margin: string): string[] {
  const isDoubleSpaced = headers.every((line, index) => isBlank(line) === (index % 2 === 1));
  const single = isDoubleSpaced ? singleSpaced(body) : body;
  return single.map((line) => (line.startsWith(margin) ? line.slice(margin.length) : bare(line)));
}

/** A field for one line turns line breaks into spaces. */
function withLineBreaks(source: string): string {
  if (FROM_LINE.test(source)) return source;
  const isJoined = (line: string) => mayBeginHeaders(line) && line.includes(' From: ');
  return source.replace(/[^\n]+/g, (line) => (isJoined(line) ? line.replace(SPACE_BEFORE_NAME, '\n') : line));
}

/** The first block of headers that is a mail's. */
function findBlock(lines: string[]) {
  for (let start = 0; start < lines.length; start++) {
    if (!mayBeginHeaders(lines[start] ?? '')) continue;
    const { names, scanned, ...block } = readBlock(lines, start);
    if (names.has('from') && TRANSPORT_NAMES.some((name) => names.has(name))) return { ...block, start };
    start = scanned - 1;
  }
  return undefined;
}

/** Puts the first mail's headers back as a mail program wrote them. A mail that needs no mending stays as it is. */
export function mendHeaders(bytes: Uint8Array): Uint8Array {
  const source = toByteText(bytes);
  const inLines = withLineBreaks(source);
  const lines = inLines.split('\n');
  const block = findBlock(lines);
  if (!block) return bytes;
  const { headers, margin, start, end } = block;
  const written = lines.slice(start, end);
  if (isWellFormed(written, headers)) return inLines === source ? bytes : fromByteText(inLines);
  const body = mendBody(lines.slice(end), written, margin);
  return fromByteText([...lines.slice(0, start), ...headers, ...body].join('\n'));
}
