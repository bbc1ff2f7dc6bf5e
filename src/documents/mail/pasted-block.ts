// Where a block of pasted headers ends, and which of its lines belong together.

/** Spaces, no-break spaces in either encoding, and the marks of a quotation. */
const MARGIN = /^(?:[ \t>]|\xc2?\xa0){0,200}/;
const HEADER_NAME = /^([a-z][\w-]{0,99}):/i;
/** These begin like a header, and are none. */
const URL_START = /^[\w-]+:\/\//;
const REST_OF_IPV6 = /^[\da-f]{1,4}:[\da-f]{0,4}:/i;
/** The rest of a signature's list of names: `To:Subject:Date;`. */
const LIST_OF_NAMES = /^[\w-]+:[\w-]+[:;]/;
const ASKS_FOR_MORE = /[;,:]\s*$/;

/** What the headers of a delivered mail may begin with. */
const FIRST_NAMES = new Set([
  'received',
  'return-path',
  'delivered-to',
  'authentication-results',
  'dkim-signature',
  'from',
  'to',
  'subject',
  'date',
  'message-id',
  'mime-version',
]);
const FIRST_PREFIXES = ['x-', 'arc-', 'received-'];
/** A mail has each of these once, so one that is still missing belongs to it even after a gap. */
const SINGLE_NAMES = new Set([
  'from',
  'to',
  'cc',
  'reply-to',
  'subject',
  'date',
  'message-id',
  'mime-version',
  'content-type',
]);

const marginOf = (line: string) => MARGIN.exec(line)?.[0] ?? '';
export const bare = (line: string) => line.slice(marginOf(line).length);
export const isBlank = (line = '') => !bare(line).trim();

function nameOf(line: string): string | undefined {
  const text = bare(line);
  if (URL_START.test(text) || REST_OF_IPV6.test(text)) return undefined;
  return HEADER_NAME.exec(text)?.[1]?.toLowerCase();
}

export function mayBeginHeaders(line: string): boolean {
  const name = nameOf(line) ?? '';
  return FIRST_NAMES.has(name) || FIRST_PREFIXES.some((prefix) => name.startsWith(prefix));
}

/** The headers read so far. */
interface Block {
  /** Without margins or blank lines, and folded. */
  lines: string[];
  /** How many of them are known to belong. One of unsure kind does only once another header follows. */
  sureLines: number;
  headerCount: number;
  names: Set<string>;
  lastName: string;
  /** That of the last header. */
  margin: string;
  /** It has gone on over a blank line before. */
  hasGaps: boolean;
}

type LineKind = 'header' | 'fold' | 'unsure';

const continuesList = (line: string, previous: string) =>
  LIST_OF_NAMES.test(bare(line)) || previous.trimEnd().endsWith(':');

function kindOf(line: string, previous: string, { headerCount, margin, lastName }: Block): LineKind {
  if (lastName.endsWith('signature') && continuesList(line, previous)) return 'fold';
  const isDeeper = marginOf(line).length > margin.length;
  // Copying often drops the first line's margin.
  const isNewMargin = headerCount === 1 && mayBeginHeaders(line);
  if ((!isDeeper || isNewMargin) && nameOf(line)) return 'header';
  return isDeeper || ASKS_FOR_MORE.test(previous) ? 'fold' : 'unsure';
}

/** A note above the headers may begin with "Date:" or "Subject:" too, but not as a server begins them. */
const isUnderWay = ({ names }: Block) =>
  !names.has('from') && [...names].some((name) => !SINGLE_NAMES.has(name));

/** A blank line ends a mail's headers, unless they plainly are not whole yet. */
function goesOnAfterGap(line: string, kind: LineKind, block: Block, isDoubleSpaced: boolean): boolean {
  const { names, hasGaps } = block;
  if (isDoubleSpaced && (hasGaps || !names.has('from'))) return true;
  if (hasGaps || isUnderWay(block)) return kind !== 'unsure';
  const name = nameOf(line) ?? '';
  return SINGLE_NAMES.has(name) && !names.has(name) && !names.has('content-type');
}

function addHeader(block: Block, line: string) {
  block.lines.push(bare(line));
  block.sureLines = block.lines.length;
  block.headerCount++;
  block.lastName = nameOf(line) ?? '';
  block.names.add(block.lastName);
  block.margin = marginOf(line);
}

function addLine(block: Block, line: string, kind: LineKind) {
  if (kind === 'header') return addHeader(block, line);
  if (kind === 'fold' && block.sureLines === block.lines.length) block.sureLines++;
  block.lines.push(` ${bare(line)}`);
}

/** The headers that begin at line `start` and stop before `end`. The lines before `scanned` were looked at. */
export function readBlock(lines: string[], start: number) {
  const block: Block = {
    lines: [],
    sureLines: 0,
    headerCount: 0,
    names: new Set(),
    lastName: '',
    margin: '',
    hasGaps: false,
  };
  addHeader(block, lines[start] ?? '');
  // One blank line may be the headers' end, so double spacing takes a second, after the second line.
  let isDoubleSpaced = isBlank(lines[start + 3]);
  let previous = start;
  let end = start + 1;
  let at = start + 1;
  for (; at < lines.length; at++) {
    const line = lines[at] ?? '';
    if (isBlank(line)) continue;
    const kind = kindOf(line, lines[previous] ?? '', block);
    const blanks = at - previous - 1;
    if (blanks !== 1) isDoubleSpaced = false;
    if (blanks > 0) {
      if (!goesOnAfterGap(line, kind, block, isDoubleSpaced)) break;
      block.hasGaps = true;
    }
    addLine(block, line, kind);
    if (block.sureLines === block.lines.length) end = at + 1;
    previous = at;
  }
  const { names, margin, sureLines } = block;
  return { headers: block.lines.slice(0, sureLines), names, margin, end, scanned: at };
}
