import { SEPARATOR } from '../mailbox/mbox.ts';

/** A stretch of a text that is one mail, or what stands between two. */
export interface Piece {
  start: number;
  end: number;
  isMail: boolean;
}

/** A run of header lines, from `start` to `end`. */
interface HeaderRun {
  headers: string;
  /** A mailbox's separator stands before it. */
  inMbox: boolean;
  /** Where that separator begins, or else the headers. */
  lead: number;
  start: number;
  end: number;
}

/** A URL is none. */
const HEADER_LINE = /^[\w-]{1,100}:(?!\/\/)/;
const FOLDED_LINE = /^[ \t]+\S/;
const FOLD = /\r?\n[ \t]+/g;

const SEPARATOR_LINE = new RegExp(`^${SEPARATOR}`);
const SEPARATOR_BEFORE_HEADER = new RegExp(String.raw`\n${SEPARATOR}[\w-]+:`, 'g');
/** Room for a separator, and for blank lines before it. */
const MAILBOX_HEAD = 1000;

const anyHeader = (...names: string[]) => new RegExp(`^(?:${names.join('|')}):`, 'im');
const FROM = anyHeader('from');
const SUBJECT = anyHeader('subject');
/** Nobody types these in a note. */
const MACHINE_HEADER = anyHeader(
  'mime-version',
  'content-transfer-encoding',
  'received',
  'message-id',
  'authentication-results',
);
const ENCODED_WORD = /=\?[\w-]+\?[bq]\?/i;
/** A log has "Received:" too, but none of these. */
const MESSAGE_HEADER = anyHeader('from', 'subject', 'to', 'mime-version');
/** A mail that quotes another's headers leaves these out. */
const UNQUOTED_HEADER = anyHeader('mime-version', 'received');

const BOUNDARY = /^content-type:\s*multipart.*?boundary\s*=\s*(?:"([^"]+)"|([^\s;]+))/im;
const HOLDS_A_MAIL = /^content-type:\s*message\//im;
const IN_BASE64 = /^content-transfer-encoding:\s*base64/im;
/** The break before a line that is blank, or not base64. */
const END_OF_BASE64 = /\n(?:\r?\n|(?![\w+/=]*[ \t\r]*$))/m;

export const isMailbox = (source: string) => SEPARATOR_LINE.test(source.slice(0, MAILBOX_HEAD).trimStart());

/** With its line break. */
function lineAt(source: string, start: number): string {
  const lineBreak = source.indexOf('\n', start);
  return source.slice(start, lineBreak < 0 ? undefined : lineBreak + 1);
}

function endOfHeaders(source: string, start: number): number {
  let end = start;
  for (
    let line = lineAt(source, end);
    HEADER_LINE.test(line) || FOLDED_LINE.test(line);
    line = lineAt(source, end)
  ) {
    end += line.length;
  }
  return end;
}

/** The first run of header lines from `from` on that `beginsMail` accepts. */
function findHeaders(source: string, from: number, beginsMail: (run: HeaderRun) => boolean) {
  let lineBefore = '';
  let start = from;
  while (start < source.length) {
    const line = lineAt(source, start);
    if (!HEADER_LINE.test(line)) {
      lineBefore = line;
      start += line.length;
      continue;
    }
    const end = endOfHeaders(source, start);
    const inMbox = SEPARATOR_LINE.test(lineBefore);
    const lead = inMbox ? start - lineBefore.length : start;
    const run = { headers: source.slice(start, end), inMbox, lead, start, end };
    if (beginsMail(run)) return run;
    start = end;
  }
  return undefined;
}

/** Headers at the very top of a text need less to count as a mail's than those below a note. */
function findFirstMail(source: string, isMailFile: boolean): HeaderRun | undefined {
  const top = source.search(/\S/);
  return findHeaders(source, 0, ({ headers, start, inMbox }) => {
    const isByMachine = MACHINE_HEADER.test(headers) || ENCODED_WORD.test(headers);
    if (start > top) return inMbox || (isByMachine && MESSAGE_HEADER.test(headers));
    return isMailFile || isByMachine || (FROM.test(headers) && SUBJECT.test(headers));
  });
}

/** After the headers of one mail, it takes more to begin another: mails often quote some. */
const findNextMail = (source: string, from: number) =>
  findHeaders(
    source,
    from,
    ({ headers, inMbox }) => inMbox || (FROM.test(headers) && UNQUOTED_HEADER.test(headers)),
  );

function lengthOfMultipart(body: string, boundary: string): number {
  const closing = `\n--${boundary}--`;
  const at = body.indexOf(closing);
  return at < 0 ? body.length : at + closing.length;
}

function lengthOfBase64(body: string): number {
  const lead = body.search(/\S/);
  const length = body.slice(Math.max(lead, 0)).search(END_OF_BASE64);
  return length < 0 ? body.length : lead + length;
}

/** Where a body ends by its own account: at its last boundary, or with its base64. `limit` is the next separator. */
function endOfBody(
  source: string,
  { headers, end: start }: HeaderRun,
  limit: number,
  isInMailbox: boolean,
): number {
  const unfolded = headers.replace(FOLD, ' ');
  const [, quoted, bare] = BOUNDARY.exec(unfolded) ?? [];
  const boundary = quoted ?? bare;
  if (boundary) return start + lengthOfMultipart(source.slice(start, limit), boundary);
  if (HOLDS_A_MAIL.test(unfolded)) return limit;
  // In a mailbox only a separator begins a mail: other headers are quoted by the mail that they stand in.
  const end = isInMailbox ? limit : (findNextMail(source, start)?.lead ?? source.length);
  return IN_BASE64.test(unfolded) ? start + lengthOfBase64(source.slice(start, end)) : end;
}

/** Finds the mails in a mailbox or among notes. `isMailFile` says that the first headers are a mail's, whatever they are. */
export function splitMails(source: string, isMailFile: boolean): Piece[] {
  // The nearest is last, and those that are passed are dropped.
  const separators = [...source.matchAll(SEPARATOR_BEFORE_HEADER)].map(({ index }) => index).reverse();
  function separatorAfter(position: number): number {
    while ((separators.at(-1) ?? Infinity) < position) separators.pop();
    return separators.at(-1) ?? source.length;
  }

  const isInMailbox = isMailbox(source) && separators.length > 0;
  const pieces: Piece[] = [];
  let position = 0;
  for (let mail = findFirstMail(source, isMailFile); mail; mail = findNextMail(source, position)) {
    const end = endOfBody(source, mail, separatorAfter(mail.end), isInMailbox);
    pieces.push({ start: position, end: mail.lead, isMail: false }, { start: mail.start, end, isMail: true });
    position = end;
  }
  pieces.push({ start: position, end: source.length, isMail: false });
  return pieces.filter(({ start, end }) => /\S/.test(source.slice(start, end)));
}
