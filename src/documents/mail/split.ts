/** A stretch of a text that is one mail, or what stands between two. */
export interface Piece {
  start: number;
  end: number;
  isMail: boolean;
}

const HEADER_LINE = /^[\w-]{1,100}:(?!\/\/)/;
/** It has a sender and a time, or, from some mail programs, only a dash or an address. */
const FROM_LINE = String.raw`From (?:\S.{0,200}\d:\d\d.{0,100}|(?:-|[^\s@]{1,100}@\S{1,100}) ?)\r?\n`;
const MBOX_LINE = new RegExp(`^${FROM_LINE}`);
const MBOX_SEPARATOR = new RegExp(String.raw`\n${FROM_LINE}[\w-]+:`, 'g');
const SIGNS_OF_MAIL =
  /^(?:mime-version|content-transfer-encoding|received|message-id|authentication-results):|=\?[\w-]+\?[bq]\?/im;

export const isMailbox = (source: string) => MBOX_LINE.test(source.slice(0, 1000).trimStart());

/** The first run of header lines from `from` on that `accepts` takes for a mail's. */
function findHeaders(
  source: string,
  from: number,
  accepts: (headers: string, start: number, inMbox: boolean) => boolean,
) {
  let start = -1;
  let before = { start: from, line: '' };
  for (let at = from; at <= source.length; ) {
    const next = source.indexOf('\n', at) + 1 || source.length + 1;
    const line = source.slice(at, next);
    const isHeader = HEADER_LINE.test(line) || (start >= 0 && /^[ \t]+\S/.test(line));
    if (isHeader && start < 0) start = at;
    if (start >= 0 && (!isHeader || next > source.length)) {
      const end = isHeader ? source.length : at;
      const inMbox = MBOX_LINE.test(before.line);
      const headers = source.slice(start, end);
      if (accepts(headers, start, inMbox))
        return { lead: inMbox ? before.start : start, start, end, headers };
      start = -1;
    }
    if (!isHeader) before = { start: at, line };
    at = next;
  }
  return undefined;
}

/** After the headers of one mail, it takes more to begin another: mails often quote some. */
const beginsAnother = (headers: string, _start: number, inMbox: boolean) =>
  inMbox || (/^from:/im.test(headers) && /^(?:mime-version|received):/im.test(headers));

/** Where a body ends by its own account: at its last boundary, or with its base64. */
function endOfBody(
  source: string,
  headers: string,
  bodyStart: number,
  next: { mail(): number; inMbox(): number },
): number {
  const unfolded = headers.replace(/\r?\n[ \t]+/g, ' ');
  const [, quoted, bare] =
    /^content-type:\s*multipart.*?boundary\s*=\s*(?:"([^"]+)"|([^\s;]+))/im.exec(unfolded) ?? [];
  if (quoted ?? bare) {
    const closing = `\n--${quoted ?? bare}--`;
    const last = next.inMbox();
    const at = source.slice(bodyStart, last).indexOf(closing);
    return at < 0 ? last : bodyStart + at + closing.length;
  }
  if (/^content-type:\s*message\//im.test(unfolded)) return next.inMbox();
  const end = next.mail();
  if (!/^content-transfer-encoding:\s*base64/im.test(unfolded)) return end;
  const body = source.slice(bodyStart, end);
  const lead = body.search(/\S/);
  const note = body.slice(Math.max(lead, 0)).search(/\n(?:\r?\n|(?![\w+/=]*[ \t\r]*$))/m);
  return note < 0 ? end : bodyStart + lead + note;
}

/** Finds the mails in a mailbox or among notes. `isMailFile` says that the first headers are a mail's, whatever they are. */
export function splitMails(source: string, isMailFile: boolean): Piece[] {
  const first = source.search(/\S/);
  function beginsFirst(headers: string, start: number, inMbox: boolean) {
    const hasSender = /^from:/im.test(headers);
    if (start <= first)
      return isMailFile || SIGNS_OF_MAIL.test(headers) || (hasSender && /^subject:/im.test(headers));
    return (
      inMbox ||
      (SIGNS_OF_MAIL.test(headers) && (hasSender || /^(?:subject|to|mime-version):/im.test(headers)))
    );
  }

  const separators = [...source.matchAll(MBOX_SEPARATOR)].map(({ index }) => index).reverse();
  function separatorAfter(position: number): number {
    while ((separators.at(-1) ?? Infinity) < position) separators.pop();
    return separators.at(-1) ?? source.length;
  }

  const hasSeparators = isMailbox(source) && separators.length > 0;
  const pieces: Piece[] = [];
  let position = 0;
  for (
    let mail = findHeaders(source, 0, beginsFirst);
    mail;
    mail = findHeaders(source, position, beginsAnother)
  ) {
    const bodyStart = mail.end;
    const nextMail = () => findHeaders(source, bodyStart, beginsAnother)?.lead ?? source.length;
    const inMbox = () => separatorAfter(bodyStart);
    // In a mailbox only a separator begins a mail: other headers are quoted by the mail that they stand in.
    const end = endOfBody(source, mail.headers, bodyStart, {
      mail: hasSeparators ? inMbox : nextMail,
      inMbox,
    });
    pieces.push({ start: position, end: mail.lead, isMail: false }, { start: mail.start, end, isMail: true });
    position = end;
  }
  pieces.push({ start: position, end: source.length, isMail: false });
  return pieces.filter(({ start, end }) => /\S/.test(source.slice(start, end)));
}
