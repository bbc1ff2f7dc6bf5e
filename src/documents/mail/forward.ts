import { collapseSpace } from '../../text/white-space.ts';
import type { Mailbox } from '../mail-facts.ts';
import { addressesShownIn } from './headers/mailboxes.ts';

// Mail programs quote a forwarded mail's headers in the user's language.
const FROM_WORDS =
  'from|von|de|da|van|från|fra|frá|od|lähettäjä|saatja|feladó|kimden|gönderen|de la|šalje|mittente|expeditorul|nadawca|отправитель|от|від кого|від|από|מאת|من|差出人|送信元|发件人|寄件者|寄件人|보낸 ?사람';
const FORWARD_WORDS = 'fwd?|wg|tr|rv|enc|i|vb|vl|vs|pd|doorst|fs|ilt|İlt|továbbítás|转发|轉寄|転送|전달';
const REPLY_WORDS = 're|aw|sv|antw|res|r|odp|ynt|vá|回复|回覆|答复|返信';

/** Gateways put tags such as `[External]` before a subject. */
const TAGS = String.raw`(?:\[[^\]]{0,40}\]:? ?){0,3}`;
/** French puts a space before it, and Chinese has a wide one. */
const COLON = ' ?[:：]';

const subjectBeginning = (words: string) => new RegExp(`^${TAGS}(?:${words})${COLON}`, 'iu');

const FORWARD_SUBJECT = subjectBeginning(FORWARD_WORDS);
const REPLY_SUBJECT = subjectBeginning(REPLY_WORDS);

/** `----- Forwarded message -----`, which Yahoo puts on one line with the header after it. */
const DASHED_RULE = '-{3,}[^-]{1,60}-{3,} ?';
/** A text made from HTML may have stars for bold. */
const BOLD = String.raw`\*?`;
const FROM_LINE = new RegExp(`^(?:${DASHED_RULE})?${BOLD}(?:${FROM_WORDS})${COLON}${BOLD} ?(.*)`, 'iu');
/** Any quoted header, in any language. */
const LABELLED_LINE = new RegExp(String.raw`^${BOLD}\p{L}[\p{L} ()-]{0,24}[:：]`, 'u');
const FORWARD_RULE =
  /forwarded|weitergeleitete|transféré|réexpédié|reenviado|inoltrato|doorgestuurd|encaminhada/i;
/** Outlook for Mac has no block of headers, only `On …, "Name" <address> wrote:`. */
const ATTRIBUTION = /(?:"(?<name>[^"]{1,100})" )?<[^<>\s]{3,200}>[^<>]{0,60}:$/;

const QUOTE_MARGIN = /^[\s>]+/;
const OPENING_BRACKET = /^[<[]/;
/** What stands between a name and its address. */
const ADDRESS_OPENER = /[<[] ?(?:mailto:)?$/;
const QUOTES_AND_STARS = /["*]/g;
/** A closing bracket that no further address follows. */
const UP_TO_LAST_BRACKET = /^.*?[>\]](?! ?"? ?[<[])/;

/** Outlook puts the name that the reader saw after the address of the service that sent it. */
const ON_BEHALF = /^ \*?on behalf of .{1,200}/i;

/** No quoted header is longer, and the patterns stay quick. */
const LONGEST_LINE = 500;
/** A long thread has many, and the outermost matter. */
const MOST_SENDERS = 5;
/** How many lines to either side the other quoted headers may be. */
const NEARBY = 3;
/** How many of those it takes to make a block of headers. */
const FEWEST_NEIGHBOURS = 2;

/** `Name <address>`, or Outlook's `Name [mailto:address]`. Yahoo goes on with the next header in the same line. */
function mailboxIn(text: string): Mailbox {
  const written = UP_TO_LAST_BRACKET.exec(text)?.[0] ?? text;
  // A name may show an address too.
  const address = addressesShownIn(written).at(-1) ?? '';
  const before = address ? written.split(address)[0] : written;
  const name = before?.replace(ADDRESS_OPENER, '').replace(QUOTES_AND_STARS, '').trim();
  const onBehalf = ON_BEHALF.exec(text.slice(written.length))?.[0] ?? '';
  return { name: `${name}${onBehalf}`.trim() || undefined, address };
}

/** A table gives a label and its value a line each, and Outlook wraps a long line before the address. */
function withNextLine(written: string, next = ''): string {
  const isWrapped = !written.includes('@') && OPENING_BRACKET.test(next);
  return !written || isWrapped ? `${written} ${next}` : written;
}

function linesOf(body: string): string[] {
  const withoutMargin = (line: string) => line.slice(0, LONGEST_LINE).replace(QUOTE_MARGIN, '');
  return body
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => collapseSpace(withoutMargin(line)).trim())
    .filter(Boolean);
}

/** A line that begins with "From:", and what stands around it. */
interface FromLine {
  sender: Mailbox;
  isAmongHeaders: boolean;
  /** Words such as "Forwarded message" stand above it. */
  hasRule: boolean;
  isAfterDashes: boolean;
}

function fromLineAt(lines: string[], index: number): FromLine | undefined {
  const line = lines[index] ?? '';
  const written = FROM_LINE.exec(line)?.[1];
  if (written === undefined) return undefined;
  const before = lines.slice(Math.max(0, index - NEARBY), index);
  const after = lines.slice(index + 1, index + 1 + NEARBY);
  const neighbours = [...before, ...after].filter((near) => LABELLED_LINE.test(near));
  return {
    sender: mailboxIn(withNextLine(written, after[0])),
    isAmongHeaders: neighbours.length >= FEWEST_NEIGHBOURS,
    hasRule: [...before, line].some((near) => FORWARD_RULE.test(near)),
    isAfterDashes: line.startsWith('---'),
  };
}

function isQuotedHeader({ sender, isAmongHeaders, hasRule, isAfterDashes }: FromLine, isForward: boolean) {
  const isAnnounced = hasRule || isForward;
  // With no address, "From:" may as well begin a timetable.
  if (!sender.address) return isAmongHeaders && isAnnounced;
  return isAmongHeaders || isAnnounced || isAfterDashes;
}

function attributedSenders(lines: string[]): Mailbox[] {
  const attribution = lines.map((line) => ATTRIBUTION.exec(line)).find(Boolean);
  const address = addressesShownIn(attribution?.[0]).at(-1);
  return address ? [{ name: attribution?.groups?.name, address }] : [];
}

/** The senders that a forward's text quotes, outermost first. None for a reply, though it quotes in the same way. */
export function quotedSendersIn(subject: string, body: string): Mailbox[] {
  const lines = linesOf(body);
  const senders: Mailbox[] = [];
  let isForward = FORWARD_SUBJECT.test(subject);

  for (const index of lines.keys()) {
    const fromLine = fromLineAt(lines, index);
    if (!fromLine || !isQuotedHeader(fromLine, isForward)) continue;
    if (!isForward && !fromLine.hasRule && REPLY_SUBJECT.test(subject)) return [];
    isForward = true;
    senders.push(fromLine.sender);
    if (senders.length === MOST_SENDERS) break;
  }
  return isForward && !senders.length ? attributedSenders(lines) : senders;
}
