import { decodeAs } from '../text-files/decode.ts';

// Headers that went through a viewer, a chat or a ticket come indented, double-spaced, without their folding or in one line.

/** Spaces, no-break spaces in either encoding, and the marks of a quotation. */
const MARGIN = /^(?:[ \t>]|\xc2?\xa0){0,200}/;
/** Neither a URL nor the rest of an IPv6 address begins a header. */
const HEADER_NAME = /^(?![\da-f]{1,4}:[\da-f]{0,4}:)([a-z][\w-]{0,99}):(?!\/\/)/i;
/** The rest of a signature's list of names: `To:Subject:Date;`. */
const LIST_OF_NAMES = /^[\w-]+:[\w-]+[:;]/;
const ASKS_FOR_MORE = /[;,:]\s*$/;
const FROM_LINE = /^[ \t>\xc2\xa0]{0,200}from:/im;
const SPACE_BEFORE_NAME = / (?=(?:[A-Z]\w{0,30}(?:-\w{1,30}){1,9}|Received|From|To|Cc|Subject|Date): )/g;

/** What the headers of a delivered mail may begin with. */
const FIRST_NAME =
  /^(?:received|return-path|delivered-to|authentication-results|dkim-signature|(?:x|arc|received)-.*|from|to|subject|date|message-id|mime-version)$/;
/** One of these beside From tells a mail's headers from a quotation of a few. */
const TRANSPORT_NAMES = ['received', 'authentication-results', 'message-id', 'mime-version'];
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
const bare = (line: string) => line.slice(marginOf(line).length);
const isBlank = (line = '') => !bare(line).trim();

const nameOf = (line: string) => HEADER_NAME.exec(bare(line))?.[1]?.toLowerCase();

/** The headers read so far. */
interface Block {
  /** Without margins or blank lines, and folded. */
  lines: string[];
  count: number;
  names: Set<string>;
  lastName: string;
  /** That of the last header. */
  margin: string;
  /** It has gone on over a blank line before. */
  hasGaps: boolean;
}

type LineKind = 'header' | 'fold' | 'unsure';

function kindOf(line: string, previous: string, { count, margin, lastName }: Block): LineKind {
  const continuesList = LIST_OF_NAMES.test(bare(line)) || previous.trimEnd().endsWith(':');
  if (lastName.endsWith('signature') && continuesList) return 'fold';
  const name = nameOf(line);
  const isDeeper = marginOf(line).length > margin.length;
  // Copying often drops the first line's margin.
  const isNewMargin = !!name && FIRST_NAME.test(name) && count <= 1;
  if (name && (!isDeeper || isNewMargin)) return 'header';
  return isDeeper || ASKS_FOR_MORE.test(previous) ? 'fold' : 'unsure';
}

/** A blank line ends a mail's headers, unless they plainly are not whole yet. */
function goesOnAfterGap(line: string, kind: LineKind, { names, hasGaps }: Block): boolean {
  // A note above the headers may begin with "Date:" or "Subject:" too, but not as a server begins them.
  const isUnderWay = () => !names.has('from') && [...names].some((name) => !SINGLE_NAMES.has(name));
  if (hasGaps || isUnderWay()) return kind !== 'unsure';
  const name = nameOf(line) ?? '';
  return SINGLE_NAMES.has(name) && !names.has(name) && !names.has('content-type');
}

/** The headers from `start` on. A line of unsure kind belongs to the header above it only if another header follows. */
function readBlock(lines: string[], start: number) {
  const block: Block = { lines: [], count: 0, names: new Set(), lastName: '', margin: '', hasGaps: false };
  let unsure: string[] = [];
  let isDoubleSpaced = isBlank(lines[start + 3]);
  let end = start;
  let last = start - 2;
  let at = start;
  for (; at < lines.length; at++) {
    const line = lines[at] ?? '';
    if (isBlank(line)) continue;
    const kind = kindOf(line, lines[last] ?? '', block);
    const blanks = at - last - 1;
    isDoubleSpaced &&= blanks === 1;
    const isMereSpacing = isDoubleSpaced && (block.hasGaps || !block.names.has('from'));
    if (blanks > 0 && at > start) {
      if (!isMereSpacing && !goesOnAfterGap(line, kind, block)) break;
      block.hasGaps = true;
    }
    last = at;
    const isSure = kind === 'header' || (kind === 'fold' && !unsure.length);
    unsure.push(kind === 'header' ? bare(line) : ` ${bare(line)}`);
    if (!isSure) continue;
    for (const kept of unsure) block.lines.push(kept);
    [unsure, end] = [[], at + 1];
    if (kind !== 'header') continue;
    block.count++;
    block.lastName = nameOf(line) ?? '';
    block.names.add(block.lastName);
    block.margin = marginOf(line);
  }
  return { ...block, end, scanned: at };
}

/** A mail parser would read the lines as they are meant. */
const isWellFormed = (written: string[], meant: string[]) =>
  written.length === meant.length &&
  written.every((line, index) =>
    meant[index]?.startsWith(' ') ? /^[ \t]/.test(line) : line === meant[index],
  );

/** If every line has a blank one after it, so have those of the body, whose parts and encodings depend on that. */
function mendBody(body: string[], headers: string[], margin: string): string[] {
  const isDoubleSpaced = headers.every((line, index) => isBlank(line) === (index % 2 === 1));
  const single = isDoubleSpaced
    ? body
        .join('\n')
        .replace(/\n[^\S\n]*\n/g, '\n')
        .split('\n')
    : body;
  return single.map((line) => (line.startsWith(margin) ? line.slice(margin.length) : bare(line)));
}

/** A field for one line turns line breaks into spaces. */
function withLineBreaks(source: string): string {
  if (FROM_LINE.test(source)) return source;
  const isJoined = (line: string) => FIRST_NAME.test(nameOf(line) ?? '') && line.includes(' From: ');
  return source.replace(/[^\n]+/g, (line) => (isJoined(line) ? line.replace(SPACE_BEFORE_NAME, '\n') : line));
}

function toBytes(source: string): Uint8Array {
  const characters = decodeAs(
    'windows-1252',
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
  );
  const byteOf = new Map([...characters].map((character, byte) => [character, byte]));
  return new Uint8Array(source.length).map((_, at) => byteOf.get(source.charAt(at)) ?? 0);
}

/** Puts the first mail's headers back as a mail program wrote them. A mail that needs no mending stays as it is. */
export function mendHeaders(bytes: Uint8Array): Uint8Array {
  // One character a byte, so that every part keeps its charset.
  const source = decodeAs('windows-1252', bytes);
  const broken = withLineBreaks(source);
  const lines = broken.split('\n');
  for (let start = 0; start < lines.length; start++) {
    if (!FIRST_NAME.test(nameOf(lines[start] ?? '') ?? '')) continue;
    const { names, end, margin, scanned, lines: headers } = readBlock(lines, start);
    if (!names.has('from') || !TRANSPORT_NAMES.some((name) => names.has(name))) {
      start = scanned - 1;
      continue;
    }
    const written = lines.slice(start, end);
    if (isWellFormed(written, headers)) return broken === source ? bytes : toBytes(broken);
    const body = mendBody(['', ...lines.slice(end)], written, margin).slice(1);
    return toBytes([...lines.slice(0, start), ...headers, ...body].join('\n'));
  }
  return bytes;
}
